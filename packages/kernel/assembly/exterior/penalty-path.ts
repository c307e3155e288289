import { diagonalOf } from '../active-set/entries';
import { NonnegativeForm } from '../active-set/nonnegative-form';
import { Matrix } from '../matrix';
import { Problem } from '../problem';
import { breakdown, Status, skip } from '../status';
import { Vector } from '../vector';
import { penaltyStep, power } from './line-search';
import { ShiftedGram } from './shifted-gram';

/** Added to a singular Hessian, as a share of each diagonal entry of G. */
const TAU: f64 = 1e-10;
const SMALLEST_MU: f64 = 1e-14;

/**
 * What the exterior methods for x >= 0 share: the function f = x.Gx/2 - h.x + sum max(0, -x_j)^r / (2 mu), which is half
 * of the paper's, its Newton steps and line search, the fall of mu, and the two stopping rules.
 */
@final
export class PenaltyPath {
  readonly G: Matrix;
  readonly x: Vector;
  /** The direction of the next move. */
  readonly d: Vector;
  /** Set by `differentiate`: minus the gradient of f, and the diagonal of its Hessian. */
  readonly descent: Vector;
  readonly diagonal: Vector;
  private readonly form: NonnegativeForm;
  private readonly system: ShiftedGram;
  private readonly gramDiagonal: Vector;
  /** h - G x */
  private readonly w: Vector;
  private readonly trial: Vector;
  private readonly product: Vector;
  private readonly floor: f64;
  private readonly tolerance: f64;
  private readonly ownTolerance: f64;
  private tau: f64 = 0;
  private keptSigns: bool = false;
  private stepsAtFloor: i32 = 0;

  /** Starts at the unconstrained minimiser, or near the shortest one. A rho of 0 stands for the paper's value for r. */
  constructor(
    problem: Problem,
    private readonly r: i32,
    private mu: f64,
    private readonly rho: f64,
    private readonly eps: f64,
    readonly isPrinted: bool,
  ) {
    const form = new NonnegativeForm(problem);
    const n = form.h.length;
    let G = form.gram();
    if (<f64>G.values.length > 0.3 * <f64>n * <f64>n) G = G.toDense();
    const gramDiagonal = diagonalOf(G);
    this.form = form;
    this.G = G;
    this.gramDiagonal = gramDiagonal;
    this.system = new ShiftedGram(G);
    this.x = form.h.clone();
    this.d = Vector.zeros(n);
    this.descent = Vector.zeros(n);
    this.diagonal = gramDiagonal.clone();
    this.w = Vector.zeros(n);
    this.trial = Vector.zeros(n);
    this.product = Vector.zeros(n);
    this.floor = min(mu, power(SMALLEST_MU, r - 1) / max(1, gramDiagonal.maxAbs() / 1e4));
    this.tolerance = problem.tolerance;
    this.ownTolerance = problem.ownTolerance;
    if (rho == 0) this.rho = r == 2 ? 0.02 : r == 3 ? 0.29 : 0.4;
    if (!this.factor()) skip('the Hessian is not positive semidefinite');
    this.system.solve(this.x);
    G.residual(this.x, form.h, this.w);
  }

  /** How far below zero the lowest entry of x lies. */
  get violation(): f64 {
    let lowest = 0.0;
    for (let j = 0; j < this.x.length; j++) lowest = min(lowest, this.x[j]);
    return -lowest;
  }

  differentiate(): void {
    const weight = <f64>this.r / (2 * this.mu);
    for (let j = 0; j < this.x.length; j++) {
      const v = -this.x[j];
      const penalty = v > 0 ? weight * power(v, this.r - 2) : 0;
      this.descent[j] = this.w[j] + penalty * v;
      this.diagonal[j] = this.gramDiagonal[j] + <f64>(this.r - 1) * penalty;
    }
  }

  /** Moves along the Newton direction. False if the Hessian cannot be factored. */
  newtonStep(isExact: bool): bool {
    const x = this.x;
    const target = this.trial;
    this.differentiate();
    // Solving for the new point, and not for the change, keeps the signs of entries that are as small as mu.
    const share = <f64>(this.r - 2) / <f64>(this.r - 1);
    for (let j = 0; j < x.length; j++)
      target[j] = this.form.h[j] + share * (this.diagonal[j] - this.gramDiagonal[j]) * x[j];
    if (!this.factor()) return false;
    for (let j = 0; j < x.length; j++) target[j] += this.regularisation(j) * x[j];
    this.system.solve(target);
    let keptSigns = true;
    for (let j = 0; j < x.length; j++) {
      this.d[j] = target[j] - x[j];
      if (target[j] < 0 != x[j] < 0) keptSigns = false;
    }
    if (isExact && !(keptSigns && this.r == 2)) this.move(true);
    else {
      x.copyFrom(target);
      this.G.residual(x, this.form.h, this.w);
      this.keptSigns = keptSigns;
    }
    return true;
  }

  /** x += t d, with the t that minimises f or with t = 1. Returns t. */
  move(isExact: bool): f64 {
    const x = this.x;
    const d = this.d;
    this.G.multiply(d, this.product);
    const weight = <f64>this.r / (2 * this.mu);
    const t = isExact ? penaltyStep(-d.dot(this.w), max(d.dot(this.product), 0), weight, this.r, x, d) : 1;
    this.keptSigns = true;
    for (let j = 0; j < x.length; j++) {
      const next = x[j] + t * d[j];
      if (next < 0 != x[j] < 0) this.keptSigns = false;
      x[j] = next;
    }
    this.w.axpy(-t, this.product);
    return t;
  }

  /** Solves least squares on the positive entries of x, and moves there if that point is optimal. */
  tryProjection(): bool {
    const point = this.trial;
    for (let j = 0; j < point.length; j++) this.diagonal[j] = this.x[j] > 0 ? this.gramDiagonal[j] : Infinity;
    if (!this.factor()) return false;
    point.copyFrom(this.form.h);
    this.system.solve(point);
    if (!this.isOptimal(point)) return false;
    this.x.copyFrom(point);
    this.G.residual(point, this.form.h, this.w);
    this.keptSigns = true;
    return true;
  }

  /** Ends an iteration: applies the stopping rule, and cuts mu if `cuts`. */
  conclude(cuts: bool = true): Status {
    if (this.violation <= this.eps) {
      if (this.isPrinted) return Status.Done;
      this.trial.copyFrom(this.x);
      if (this.ownTolerance > 0 && this.keptSigns && this.isOptimal(this.trial)) return Status.Done;
    }
    if (!cuts) return Status.Continue;
    const next = max(this.mu * this.rho, this.floor);
    if (next == this.mu && ++this.stepsAtFloor > 100 + 3 * this.x.length)
      return breakdown('mu is at its floor, and the steps have not settled');
    this.mu = next;
    return Status.Continue;
  }

  answer(): Vector {
    return this.form.answer(this.x);
  }

  /** Clips the point at zero, and tests its optimality conditions with a margin over the judge's. */
  private isOptimal(point: Vector): bool {
    const w = this.product;
    for (let j = 0; j < point.length; j++) point[j] = max(point[j], 0);
    this.G.residual(point, this.form.h, w);
    const b = this.form.b;
    const squares = b ? b.normSquared() : abs(point.dot(this.form.h));
    const allowed = this.tolerance / 2;
    for (let j = 0; j < point.length; j++) if (w[j] > allowed * Math.sqrt(this.gramDiagonal[j] * squares)) return false;
    return abs(point.dot(w)) <= allowed * squares;
  }

  private regularisation(j: i32): f64 {
    return this.tau * (this.gramDiagonal[j] > 0 ? this.gramDiagonal[j] : 1);
  }

  /** Factors G with `diagonal`, and adds tau from the first time that it proves singular. */
  private factor(): bool {
    if (this.tau == 0 && this.system.factor(this.diagonal)) return true;
    this.tau = TAU;
    for (let j = 0; j < this.x.length; j++) this.diagonal[j] += this.regularisation(j);
    return this.system.factor(this.diagonal);
  }
}
