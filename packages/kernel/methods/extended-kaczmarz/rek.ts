/**
 * Randomized extended Kaczmarz
 *
 * A column step drives z from b towards the part of b outside the range of A, and a row step solves A x = b - z. Rows
 * and columns are drawn by squared norm. One iteration is one step of each. From zero it tends to pinv(A) b.
 *
 * @paper extended-bregman-kaczmarz
 * @paper doubly-stochastic-gauss-seidel
 * @reference Z. Dong, A. Xiao, G. Yin and J. Yin, A relaxed randomized averaging block extended Bregman-Kaczmarz method
 *   for combined optimization problems, preprint, equation (3.3).
 * @classes linear-system least-squares
 * @randomized
 * @update z \leftarrow z - \frac{A_j^\top z}{\|A_j\|^2}\, A_j, \qquad
 *   x \leftarrow x + \frac{b_i - z_i - a_i^\top x}{\|a_i\|^2}\, a_i
 */
import { LinearSystem, Matrix, Problem, RowSampler, Status, Vector } from 'solverbench/kernel';

export class Solver {
  private readonly A: Matrix;
  private readonly At: Matrix;
  private readonly rows: RowSampler;
  private readonly columns: RowSampler;
  private readonly b: Vector;
  private readonly z: Vector;
  private readonly x: Vector;

  constructor(problem: Problem) {
    const system = new LinearSystem(problem);
    const At = system.A.transposed();
    this.A = system.A;
    this.At = At;
    this.rows = new RowSampler(system.A, problem.random);
    this.columns = new RowSampler(At, problem.random);
    this.b = system.b;
    this.z = system.b.clone();
    this.x = system.x;
  }

  step(): Status {
    const j = this.columns.draw();
    this.At.project(j, 0, this.columns.inverseNorms[j], this.z);
    const i = this.rows.draw();
    this.A.project(i, this.b[i] - this.z[i], this.rows.inverseNorms[i], this.x);
    return Status.Continue;
  }

  answer(): Vector {
    return this.x;
  }
}
