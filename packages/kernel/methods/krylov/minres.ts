/**
 * MINRES
 *
 * Minimises the residual over a growing Krylov space of a symmetric A, definite or not, by the Lanczos process and plane
 * rotations. One iteration is one product with A. With a preconditioner M, the norm that it minimises is that of M^-1.
 *
 * @reference C. C. Paige and M. A. Saunders, Solution of sparse indefinite systems of linear equations, SIAM Journal on
 *   Numerical Analysis 12 (1975) 617-629.
 * @classes spd-system linear-system
 * @stop The recurrences' estimate of the relative residual, confirmed by the true one.
 * @update \beta_{k+1} M v_{k+1} = A v_k - \alpha_k M v_k - \beta_k M v_{k-1}, \qquad
 *   w_k = \frac{v_k - \delta_k w_{k-1} - \varepsilon_k w_{k-2}}{\gamma_k}, \quad x \leftarrow x + c_k \bar\phi\, w_k
 */
import { breakdown, LinearSystem, Matrix, Problem, Status, Vector } from 'solverbench/kernel';
import { definitePreconditioner } from 'solverbench/kernel/krylov/choose-preconditioner';
import { ConfirmedTest, exhausted } from 'solverbench/kernel/krylov/confirmed-test';
import { advanceThreeTerm } from 'solverbench/kernel/krylov/passes';
import { Preconditioner } from 'solverbench/kernel/krylov/preconditioner';
import { requireSymmetric } from 'solverbench/kernel/krylov/structure';

export class Parameters {
  /**
   * jacobi is the magnitude of the diagonal. ic is incomplete Cholesky without fill, with the diagonal made positive and
   * shifted until every pivot is.
   * @choices none jacobi ic
   */
  preconditioner: string = 'none';
}

export class Solver {
  private readonly A: Matrix;
  private readonly M: Preconditioner | null;
  private readonly test: ConfirmedTest;
  private readonly x: Vector;
  /** beta M v, now and one step back. No pass is spent on normalising them. */
  private readonly u: Vector;
  private readonly uBefore: Vector;
  /** beta v, and room for the next. Without a preconditioner they are u and uBefore. */
  private readonly z: Vector;
  private readonly zNext: Vector;
  private readonly w: Vector;
  private readonly wBefore: Vector;
  private beta: f64;
  private betaBefore: f64 = Infinity;
  private c: f64 = -1;
  private s: f64 = 0;
  private deltaBar: f64 = 0;
  private epsilon: f64 = 0;
  private phiBar: f64;
  /** The first r . r, reduced as phiBar^2 has been. */
  private estimate: f64;
  /** The largest entry of the tridiagonal matrix so far. */
  private largest: f64 = 0;

  constructor(problem: Problem, parameters: Parameters) {
    const system = new LinearSystem(problem);
    const A = system.A;
    requireSymmetric(A);
    const n = A.rows;
    const M = definitePreconditioner(parameters.preconditioner, A);
    const u = Vector.zeros(n);
    const uBefore = Vector.zeros(n);
    const z = M ? Vector.zeros(n) : u;
    const residual = A.residual(system.x, system.b, u);
    if (M) M.apply(u, z);
    const beta = Math.sqrt(M ? max(u.dot(z), 0) : residual);
    this.A = A;
    this.M = M;
    this.test = new ConfirmedTest(problem, system, residual);
    this.x = system.x;
    this.u = u;
    this.uBefore = uBefore;
    this.z = z;
    this.zNext = M ? Vector.zeros(n) : uBefore;
    this.w = Vector.zeros(n);
    this.wBefore = Vector.zeros(n);
    this.beta = beta;
    this.phiBar = beta;
    this.estimate = residual;
  }

  step(): Status {
    const beta = this.beta;
    if (beta == 0) return exhausted();
    const M = this.M;
    const uNext = this.uBefore;
    this.A.multiplyAdd(1 / beta, this.z, -beta / this.betaBefore, uNext, uNext);
    const alpha = this.z.dot(uNext) / beta;
    const squares = uNext.axpby(-alpha / beta, this.u, 1);
    if (M) M.apply(uNext, this.zNext);
    const betaNext = Math.sqrt(M ? max(uNext.dot(this.zNext), 0) : squares);

    const delta = this.c * this.deltaBar + this.s * alpha;
    const gammaBar = this.s * this.deltaBar - this.c * alpha;
    const gamma = Math.sqrt(gammaBar * gammaBar + betaNext * betaNext);
    if (!isFinite(gamma)) return breakdown('a norm overflowed');
    this.largest = max(this.largest, max(abs(alpha), betaNext));
    if (gamma <= f64.EPSILON * this.largest) return breakdown('the matrix is singular on the Krylov space');
    const c = gammaBar / gamma;
    const s = betaNext / gamma;
    const phi = c * this.phiBar;
    advanceThreeTerm(
      this.x,
      phi,
      1 / (beta * gamma),
      this.z,
      -delta / gamma,
      this.w,
      -this.epsilon / gamma,
      this.wBefore,
    );

    this.w.swap(this.wBefore);
    this.u.swap(uNext);
    if (M) this.z.swap(this.zNext);
    this.epsilon = this.s * betaNext;
    this.deltaBar = -this.c * betaNext;
    this.c = c;
    this.s = s;
    this.betaBefore = beta;
    this.beta = betaNext;
    this.phiBar *= s;
    this.estimate *= s * s;
    return this.test.status(this.estimate, this.x);
  }

  answer(): Vector {
    return this.x;
  }
}
