/**
 * CGLS
 *
 * Conjugate gradients on the normal equations, in the stable form that updates r = b - A x and never forms A^T A. One
 * iteration is one product with A and one with its transpose. It equals LSQR in exact arithmetic.
 *
 * @reference M. R. Hestenes and E. Stiefel, Methods of conjugate gradients for solving linear systems, Journal of
 *   Research of the National Bureau of Standards 49 (1952) 409-436.
 * @classes linear-system least-squares
 * @stop The updated relative residual, or relative normal residual.
 * @update \alpha = \frac{\|s\|^2}{\|A p\|^2}, \quad x \leftarrow x + \alpha p, \quad r \leftarrow r - \alpha A p, \quad
 *   s^+ = A^\top r, \quad p \leftarrow s^+ + \frac{\|s^+\|^2}{\|s\|^2}\, p
 */
import { breakdown, LinearSystem, Matrix, Problem, ResidualTest, Status, stationary, Vector } from 'solverbench/kernel';
import { ColumnScaling } from 'solverbench/kernel/krylov/column-scaling';

export class Parameters {
  /**
   * jacobi gives the columns equal norms. Where there are many solutions, the limit is then not the one of least norm.
   * @choices none jacobi
   */
  preconditioner: string = 'none';
}

export class Solver {
  private readonly A: Matrix;
  private readonly test: ResidualTest;
  private readonly scaling: ColumnScaling | null;
  private readonly x: Vector;
  private readonly r: Vector;
  private readonly s: Vector;
  private readonly p: Vector;
  private readonly q: Vector;
  /** s . s */
  private gamma: f64;

  constructor(problem: Problem, parameters: Parameters) {
    const system = new LinearSystem(problem);
    this.test = new ResidualTest(problem, system);
    this.scaling = parameters.preconditioner == 'jacobi' ? new ColumnScaling(system) : null;
    const A = system.A;
    const r = Vector.zeros(A.rows);
    const s = Vector.zeros(A.cols);
    A.multiplyBothWays(-1, system.x, 1, system.b, r, s);
    this.A = A;
    this.x = system.x;
    this.r = r;
    this.s = s;
    this.p = s.clone();
    this.q = Vector.zeros(A.rows);
    this.gamma = s.normSquared();
  }

  step(): Status {
    if (this.gamma == 0) return stationary();
    const alpha = this.gamma / this.A.multiply(this.p, this.q); // q = A p
    if (!isFinite(alpha)) return breakdown('the step length is not finite');
    const residual = this.r.axpby(-alpha, this.q, 1);
    this.A.multiplyTransposed(this.r, this.s);
    const gamma = this.s.normSquared();
    this.x.advance(alpha, this.p, 1, this.s, gamma / this.gamma); // x += alpha p, p = s + beta p
    this.gamma = gamma;
    return this.test.status(residual, gamma);
  }

  answer(): Vector {
    return ColumnScaling.restore(this.scaling, this.x);
  }
}
