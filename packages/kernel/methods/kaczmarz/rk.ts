/**
 * Randomized Kaczmarz
 *
 * Projects onto one row, drawn with probability proportional to its squared norm. One iteration is one projection.
 *
 * @paper restarted-surrounding
 * @paper doubly-stochastic-gauss-seidel
 * @reference K. Zhang, X.-X. Chen and X.-L. Jiang, A fast restarted surrounding algorithm for solving large consistent
 *   linear algebraic equations, manuscript (2024), where it is a baseline.
 * @classes linear-system least-norm
 * @randomized
 * @update x \leftarrow x + \frac{b_i - a_i^\top x}{\|a_i\|^2}\, a_i, \qquad \Pr(i) = \|a_i\|^2 / \|A\|_F^2
 */
import { LinearSystem, Matrix, Problem, RowSampler, Status, Vector } from 'solverbench/kernel';

export class Solver {
  private readonly A: Matrix;
  private readonly b: Vector;
  private readonly x: Vector;
  private readonly rows: RowSampler;

  constructor(problem: Problem) {
    const system = new LinearSystem(problem);
    this.A = system.A;
    this.b = system.b;
    this.x = system.x;
    this.rows = new RowSampler(system.A, problem.random);
  }

  step(): Status {
    const i = this.rows.draw();
    this.A.project(i, this.b[i], this.rows.inverseNorms[i], this.x);
    return Status.Continue;
  }

  answer(): Vector {
    return this.x;
  }
}
