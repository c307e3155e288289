/**
 * BiCGSTAB
 *
 * Follows each biconjugate gradient step by a step that minimises the residual, for a square A. One iteration is two
 * products with A. The preconditioner acts on the right, so r is the true residual. Where the recurrence would break
 * down, or r has fallen to the rounding error of its own peak, it restarts from b - A x.
 *
 * @reference H. A. van der Vorst, Bi-CGSTAB: a fast and smoothly converging variant of Bi-CG for the solution of
 *   nonsymmetric linear systems, SIAM Journal on Scientific and Statistical Computing 13 (1992) 631-644.
 * @classes linear-system square-system
 * @stop The updated relative residual, confirmed by the true one.
 * @update v = A M^{-1} p, \quad s = r - \frac{\hat r^\top r}{\hat r^\top v}\, v, \quad t = A M^{-1} s, \quad
 *   r \leftarrow s - \frac{t^\top s}{t^\top t}\, t, \quad p \leftarrow r + \beta (p - \omega v)
 */
import { breakdown, LinearSystem, Problem, Status, Vector } from 'solverbench/kernel';
import { generalPreconditioner } from 'solverbench/kernel/krylov/choose-preconditioner';
import { ConfirmedTest, exhausted } from 'solverbench/kernel/krylov/confirmed-test';
import { combine } from 'solverbench/kernel/krylov/passes';
import { Preconditioner } from 'solverbench/kernel/krylov/preconditioner';
import { requireSquare } from 'solverbench/kernel/krylov/structure';

export class Parameters {
  /**
   * jacobi is the diagonal, with a row's largest entry where it is missing. ilu is incomplete LU without fill, with the
   * diagonal shifted if a pivot fails.
   * @choices none jacobi ilu
   */
  preconditioner: string = 'none';
}

/** Whether an inner product is rounding error, given the squared norms of its two vectors. */
function isNegligible(product: f64, first: f64, second: f64): bool {
  return abs(product) <= f64.EPSILON * Math.sqrt(first) * Math.sqrt(second);
}

export class Solver {
  private readonly system: LinearSystem;
  private readonly M: Preconditioner | null;
  private readonly test: ConfirmedTest;
  /** It holds s in the middle of a step. */
  private readonly r: Vector;
  private readonly shadow: Vector;
  private readonly p: Vector;
  private readonly v: Vector;
  private readonly t: Vector;
  /** M^-1 p and M^-1 s. Without a preconditioner they are p and r. */
  private readonly pHat: Vector;
  private readonly sHat: Vector;
  /** shadow . r, or 0 to ask for a restart */
  private rho: f64 = 0;
  private shadowSquared: f64 = 0;
  /** The largest r . r since the last restart. */
  private peak: f64 = 0;

  constructor(problem: Problem, parameters: Parameters) {
    const system = new LinearSystem(problem);
    requireSquare(system.A);
    const n = system.A.rows;
    const M = generalPreconditioner(parameters.preconditioner, system.A);
    const r = Vector.zeros(n);
    const p = Vector.zeros(n);
    const residual = system.A.residual(system.x, system.b, r);
    this.system = system;
    this.M = M;
    this.test = new ConfirmedTest(problem, system, residual);
    this.r = r;
    this.shadow = Vector.zeros(n);
    this.p = p;
    this.v = Vector.zeros(n);
    this.t = Vector.zeros(n);
    this.pHat = M ? Vector.zeros(n) : p;
    this.sHat = M ? Vector.zeros(n) : r;
    this.start(residual);
  }

  step(): Status {
    const system = this.system;
    const r = this.r;
    if (this.rho == 0) this.start(system.A.residual(system.x, system.b, r));
    if (this.rho == 0) return exhausted();
    const vv = this.multiply(this.p, this.pHat, this.v);
    if (vv == 0) return breakdown('the search direction lies in the null space of the matrix');
    let sigma = this.shadow.dot(this.v);
    if (isNegligible(sigma, this.shadowSquared, vv)) sigma = this.turnShadow(vv);
    const alpha = this.rho / sigma;
    const ss = r.axpby(-alpha, this.v, 1);

    const tt = this.multiply(r, this.sHat, this.t);
    if (!isFinite(ss + tt)) return breakdown('a norm overflowed');
    const ts = this.t.dot(r);
    // Any omega but 0 keeps the recurrence going where A s is orthogonal to s, as it is for a skew-symmetric A.
    const omega = tt == 0 ? 0 : isNegligible(ts, tt, ss) ? Math.sqrt(ss / tt) : ts / tt;
    combine(alpha, this.pHat, omega, this.sHat, 1, system.x);
    const residual = r.axpby(-omega, this.t, 1);

    const rho = this.shadow.dot(r);
    const beta = rho / sigma / omega;
    this.peak = max(this.peak, residual);
    const isSpent =
      residual <= f64.EPSILON * f64.EPSILON * this.peak || isNegligible(rho, this.shadowSquared, residual);
    this.rho = isSpent || !isFinite(beta) ? 0 : rho;
    if (this.rho != 0) combine(1, r, -beta * omega, this.v, beta, this.p);
    return this.test.status(residual, system.x);
  }

  answer(): Vector {
    return this.system.x;
  }

  private start(residual: f64): void {
    this.shadow.copyFrom(this.r);
    this.p.copyFrom(this.r);
    this.rho = residual;
    this.shadowSquared = residual;
    this.peak = residual;
    this.test.reset();
  }

  /** solved = M^-1 from and product = A solved; returns product . product */
  private multiply(from: Vector, solved: Vector, product: Vector): f64 {
    const M = this.M;
    if (M) M.apply(from, solved);
    return this.system.A.multiply(solved, product);
  }

  /** Turns a shadow vector that is orthogonal to v half way towards it; returns shadow . v */
  private turnShadow(vv: f64): f64 {
    this.shadowSquared = this.shadow.axpby(Math.sqrt(this.shadowSquared / vv), this.v, 1);
    this.rho = this.shadow.dot(this.r);
    return this.shadow.dot(this.v);
  }
}
