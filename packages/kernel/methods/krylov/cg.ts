/**
 * Conjugate gradients
 *
 * Minimises the A-norm of the error over a growing Krylov space, for a symmetric positive definite A. One iteration is
 * one product with A. It breaks down at the first direction that shows A not to be definite: use minres there.
 *
 * @reference M. R. Hestenes and E. Stiefel, Methods of conjugate gradients for solving linear systems, Journal of
 *   Research of the National Bureau of Standards 49 (1952) 409-436.
 * @classes spd-system
 * @stop The updated relative residual, confirmed by the true one.
 * @update \alpha = \frac{r^\top z}{p^\top A p}, \quad x \leftarrow x + \alpha p, \quad r^+ = r - \alpha A p, \quad
 *   z^+ = M^{-1} r^+, \quad p \leftarrow z^+ + \frac{r^{+\top} z^+}{r^\top z}\, p
 */
import { breakdown, LinearSystem, Matrix, Problem, Status, Vector } from 'solverbench/kernel';
import { definitePreconditioner } from 'solverbench/kernel/krylov/choose-preconditioner';
import { ConfirmedTest, exhausted } from 'solverbench/kernel/krylov/confirmed-test';
import { FactoredInverse } from 'solverbench/kernel/krylov/factored-inverse';
import { Preconditioner } from 'solverbench/kernel/krylov/preconditioner';
import { quadraticForm } from 'solverbench/kernel/krylov/quadratic-form';

export class Parameters {
  /**
   * jacobi is the diagonal. ic is incomplete Cholesky without fill, with the diagonal shifted if a pivot fails.
   * approximate-inverse is the factored inverse that direct projection gives when it drops small entries.
   * @choices none jacobi ic approximate-inverse
   */
  preconditioner: string = 'none';
  /**
   * For approximate-inverse: entries of its factor below this are dropped, once A is scaled to a unit diagonal.
   * @range [0, 1]
   */
  dropTolerance: f64 = 0.1;
}

export class Solver {
  private readonly A: Matrix;
  private readonly M: Preconditioner | null;
  private readonly test: ConfirmedTest;
  private readonly x: Vector;
  private readonly r: Vector;
  private readonly p: Vector;
  private readonly q: Vector;
  /** M^-1 r, which takes the place of q once that is spent. */
  private readonly z: Vector;
  /** r . z */
  private rho: f64;

  constructor(problem: Problem, parameters: Parameters) {
    const system = new LinearSystem(problem);
    const A = system.A;
    let M = definitePreconditioner(parameters.preconditioner, A);
    if (parameters.preconditioner == 'approximate-inverse') M = new FactoredInverse(A, parameters.dropTolerance);
    const r = Vector.zeros(A.rows);
    const q = Vector.zeros(A.rows);
    const residual = A.residual(system.x, system.b, r);
    const z = M ? q : r;
    if (M) M.apply(r, z);
    this.A = A;
    this.M = M;
    this.test = new ConfirmedTest(problem, system, residual);
    this.x = system.x;
    this.r = r;
    this.p = z.clone();
    this.q = q;
    this.z = z;
    this.rho = M ? r.dot(z) : residual;
  }

  step(): Status {
    if (this.rho == 0) return exhausted();
    const curvature = quadraticForm(this.A, this.p, this.q); // q = A p, and p . q
    if (curvature <= 0) return breakdown('the matrix is not positive definite: a direction has p . A p <= 0');
    const alpha = this.rho / curvature;
    const residual = this.r.axpby(-alpha, this.q, 1);
    const M = this.M;
    if (M) M.apply(this.r, this.z);
    const rho = M ? this.r.dot(this.z) : residual;
    if (!isFinite(rho)) return breakdown('a norm overflowed');
    this.x.advance(alpha, this.p, 1, this.z, rho / this.rho); // x += alpha p, p = z + beta p
    this.rho = rho;
    return this.test.status(residual, this.x);
  }

  answer(): Vector {
    return this.x;
  }
}
