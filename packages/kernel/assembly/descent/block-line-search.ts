import { LinearSystem } from '../linear-system';
import { Matrix } from '../matrix';
import { Problem } from '../problem';
import { ResidualTest, stationary } from '../residual-test';
import { breakdown, Status } from '../status';
import { Vector } from '../vector';

/**
 * Descent on |b - A x|^2 along the gradient restricted to a set J of columns, with an exact line search and heavy-ball
 * momentum. A method calls `choose` for each column of J and then `move`.
 */
@final
export class BlockLineSearch {
  /** A^T, so that its rows are the columns of A. */
  readonly columns: Matrix;
  readonly x: Vector;
  /** s = A^T r */
  readonly s: Vector;
  /** s . s */
  gradient: f64;

  private readonly A: Matrix;
  private readonly b: Vector;
  private readonly r: Vector;
  private readonly test: ResidualTest;
  /** eta is s on J and zero elsewhere, and v = A eta. */
  private readonly eta: Vector;
  private readonly v: Vector;
  /** The last move p = x - x_prev, and q = A p. Both are empty without momentum. */
  private readonly p: Vector;
  private readonly q: Vector;

  constructor(
    problem: Problem,
    private readonly beta: f64,
  ) {
    const system = new LinearSystem(problem);
    const A = system.A;
    const r = Vector.zeros(A.rows);
    const s = Vector.zeros(A.cols);
    A.multiplyBothWays(-1, system.x, 1, system.b, r, s);
    this.A = A;
    this.columns = A.transposed();
    this.b = system.b;
    this.x = system.x;
    this.r = r;
    this.s = s;
    this.gradient = s.normSquared();
    this.test = new ResidualTest(problem, system);
    this.eta = Vector.zeros(A.cols);
    this.v = Vector.zeros(A.rows);
    this.p = Vector.zeros(beta > 0 ? A.cols : 0);
    this.q = Vector.zeros(beta > 0 ? A.rows : 0);
  }

  @inline
  choose(j: i32): void {
    const sj = this.s[j];
    this.eta[j] = sj;
    this.columns.addRow(j, sj, this.v);
  }

  move(): Status {
    if (this.gradient == 0) return stationary();
    const alpha = this.eta.normSquared() / this.v.normSquared(); // eta . s = eta . eta
    if (!isFinite(alpha)) return breakdown('the step length is not finite');

    let residual: f64;
    if (this.beta > 0) {
      this.p.axpby(alpha, this.eta, this.beta);
      this.q.axpby(alpha, this.v, this.beta);
      this.x.axpy(1, this.p);
      residual = this.r.axpby(-1, this.q, 1);
    } else {
      this.x.axpy(alpha, this.eta);
      residual = this.r.axpby(-alpha, this.v, 1);
    }
    this.eta.clear();
    this.v.clear();
    this.gradient = this.columns.multiply(this.r, this.s);

    const status = this.test.status(residual, this.gradient);
    if (status != Status.Done) return status;
    // The updated r drifts from b - A x, so convergence is declared only on a fresh one.
    residual = this.A.multiplyBothWays(-1, this.x, 1, this.b, this.r, this.s);
    this.gradient = this.s.normSquared();
    return this.test.status(residual, this.gradient);
  }
}
