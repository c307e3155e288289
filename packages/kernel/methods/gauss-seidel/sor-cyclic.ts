/**
 * Successive over-relaxation
 *
 * Solves equation i for variable i, for i = 1 to n in turn; with alpha = 1 it is Gauss-Seidel. One iteration is one
 * sweep. It needs a square matrix with no zero on its diagonal, and converges if that is symmetric positive definite,
 * or strictly diagonally dominant with alpha at most 1. On other matrices it may diverge in every order.
 *
 * @paper doubly-stochastic-gauss-seidel
 * @reference M. Razaviyayn, M. Hong, N. Reyhanian and Z.-Q. Luo, A linearly convergent doubly stochastic Gauss-Seidel
 *   algorithm for solving linear equations and a certain class of over-parameterized optimization problems,
 *   Mathematical Programming (2019), section 1.
 * @classes linear-system square-system
 * @update x_i \leftarrow x_i + \alpha\, \frac{b_i - a_i^\top x}{a_{ii}}
 */
import { AliasTable, Indices, LinearSystem, Matrix, Problem, Random, Status, skip, Vector } from 'solverbench/kernel';

export class Parameters {
  /** The relaxation factor. @range (0, 2) */
  alpha: f64 = 1;
  /**
   * The order of a sweep: 1 to n, there and back, n uniform draws, n draws in proportion to |a_ii|, or a new permutation.
   * @choices cyclic symmetric random weighted shuffled
   */
  order: string = 'cyclic';
}

function diagonalOf(A: Matrix): Vector {
  const diagonal = Vector.zeros(A.rows);
  for (let i = 0; i < A.rows; i++) {
    if (A.isDense) diagonal[i] = A.values[i * A.cols + i];
    else for (let p = A.rowStart[i]; p < A.rowStart[i + 1]; p++) if (A.column(p) == i) diagonal[i] = A.values[p];
    if (diagonal[i] == 0) skip('the matrix has a zero on its diagonal');
  }
  return diagonal;
}

export class Solver {
  private readonly A: Matrix;
  private readonly b: Vector;
  private readonly x: Vector;
  private readonly random: Random;
  /** alpha / a_ii */
  private readonly weights: Vector;
  private readonly sweep: Indices;
  private readonly isShuffled: bool;
  /** Null unless the equations are drawn independently. */
  private readonly table: AliasTable | null;

  constructor(problem: Problem, parameters: Parameters) {
    const system = new LinearSystem(problem);
    const n = system.A.rows;
    if (n != system.A.cols) skip('the matrix is not square');
    const order = parameters.order;
    const diagonal = diagonalOf(system.A);
    const weights = diagonal.reciprocals();
    weights.scale(parameters.alpha);
    const sweep = Indices.identity(order == 'symmetric' ? 2 * n : n);
    for (let k = n; k < sweep.length; k++) sweep[k] = 2 * n - 1 - k;
    if (order == 'random') diagonal.fill(1);
    if (order == 'weighted') for (let i = 0; i < n; i++) diagonal[i] = abs(diagonal[i]);

    this.A = system.A;
    this.b = system.b;
    this.x = system.x;
    this.random = problem.random;
    this.weights = weights;
    this.sweep = sweep;
    this.isShuffled = order == 'shuffled';
    this.table = order == 'random' || order == 'weighted' ? new AliasTable(diagonal) : null;
  }

  step(): Status {
    const sweep = this.sweep;
    const table = this.table;
    if (table) for (let k = 0; k < sweep.length; k++) sweep[k] = table.draw(this.random);
    if (this.isShuffled) this.random.shuffle(sweep);

    const A = this.A;
    const b = this.b;
    const x = this.x;
    const weights = this.weights;
    for (let k = 0, length = sweep.length; k < length; k++) {
      const i = sweep[k];
      x[i] += weights[i] * (b[i] - A.rowDot(i, x));
    }
    return Status.Continue;
  }

  answer(): Vector {
    return this.x;
  }
}
