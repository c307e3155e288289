import { Program } from '../active-set/program';
import { ScaledProgram } from '../active-set/scaled-program';
import { breakdown, counter, Status } from '../status';
import { Vector } from '../vector';
import { penaltyStep } from './line-search';
import { SaddleSystem } from './saddle-system';

/** Below this mu, the limits are shifted by the multipliers, which removes the error that a smaller mu would. */
const SHIFTING_MU: f64 = 1e-6;
const SMALLEST_MU: f64 = 1e-13;
const LARGEST_SHIFTING_MU: f64 = 1e-2;
/** Factors made without pivoting lose a curvature much below the rounding error of 1 / mu. */
const TAU_TIMES_MU: f64 = 1e-14;
const ROUNDING: f64 = 1e-15;
const MOST_SHIFTS = 300;
/** Constraints count as infeasible if no point up to this many times as large as x can meet them. */
const FAR: f64 = 1e6;

/**
 * Newton's method on c.x + x.Hx/2 + tau |x - centre|^2 / 2 + (1 / mu) sum max(0, -slack_k)^2, as mu falls.
 * Each of the K constraints has two slacks: k for its lower limit, and K + k for its upper.
 */
@final
export class ProgramPath {
  private readonly program: Program;
  private readonly system: SaddleSystem;
  private readonly x: Vector;
  private readonly centre: Vector;
  /** The multipliers of the last Newton step, and those by which the limits are shifted. */
  private readonly y: Vector;
  private readonly shifts: Vector;
  private readonly slack: Vector;
  private readonly rate: Vector;
  private readonly gradient: Vector;
  private readonly rightSide: Vector;
  /** The Newton direction d, then minus the change in the multipliers of the rows. */
  private readonly solution: Vector;
  private readonly d: Vector;
  private readonly product: Vector;
  private isSingular: bool = false;
  private tau: f64 = 0;
  private shiftCount: i32 = 0;
  private stepsAtThisMu: i32 = 0;
  private lastError: f64 = Infinity;

  /** Starts at the unconstrained minimiser, or at zero if H is singular. */
  constructor(
    private readonly scaled: ScaledProgram,
    private mu: f64,
    private readonly rho: f64,
    private readonly eps: f64,
    private readonly isPrinted: bool,
  ) {
    const program = scaled.program;
    const n = program.c.length;
    const count = program.lower.length;
    const system = new SaddleSystem(program);
    const solution = Vector.zeros(count);
    this.program = program;
    this.system = system;
    this.x = Vector.zeros(n);
    this.centre = Vector.zeros(n);
    this.y = Vector.zeros(count);
    this.shifts = Vector.zeros(count);
    this.slack = Vector.zeros(2 * count);
    this.rate = Vector.zeros(2 * count);
    this.gradient = Vector.zeros(n);
    this.rightSide = Vector.zeros(count);
    this.solution = solution;
    this.d = solution.view(0, n);
    this.product = Vector.zeros(n);
    system.diagonal.fill(Infinity);
    for (let j = 0; j < n; j++) {
      system.diagonal[j] = system.hessianDiagonal[j];
      this.rightSide[j] = -program.c[j];
    }
    this.isSingular = !system.factor();
    if (!this.isSingular) system.solve(this.rightSide, solution);
    this.x.copyFrom(this.d);
    this.restart();
  }

  step(): Status {
    const keptSet = this.newtonDirection();
    const d = this.d;
    let t = 1.0;
    if (!keptSet && !this.isPrinted) {
      this.program.H.multiplyAdd(1, d, this.tau, d, this.product);
      t = penaltyStep(d.dot(this.gradient), max(d.dot(this.product), 0), 2 / this.mu, 2, this.slack, this.rate);
    }
    if (!isFinite(t * d.normSquared() + this.y.normSquared())) {
      this.y.clear();
      return breakdown('the Newton step overflowed');
    }
    this.x.axpy(t, d);
    this.slack.axpy(t, this.rate);

    if (this.isPrinted && this.violation() <= this.eps) return Status.Done;
    const isStuck = t == 0 || ++this.stepsAtThisMu > 50 + this.y.length;
    if (!keptSet && !isStuck && !this.isPrinted) return Status.Continue;
    if (this.provesInfeasible()) return breakdown('the multipliers show that the constraints are infeasible');
    if (this.shiftCount > MOST_SHIFTS)
      return breakdown('the steps do not settle: the problem is unbounded, or too ill-conditioned');
    if (this.isPrinted) {
      this.mu = max(this.mu * this.rho, SMALLEST_MU);
      this.shiftCount++;
    } else if (this.shiftCount == 0 && this.mu > SHIFTING_MU) this.mu *= this.rho;
    else this.shiftLimits();
    this.restart();
    return Status.Continue;
  }

  answer(): Vector {
    counter('mu', this.mu);
    return this.scaled.answer(this.x, this.y);
  }

  /** Sets d, the rates of the slacks and y. True if the full step keeps the set of violated constraints. */
  private newtonDirection(): bool {
    const program = this.program;
    const system = this.system;
    const n = this.x.length;
    const m = program.C.rows;
    const count = m + n;
    const weight = 2 / this.mu;
    const y = this.y;
    const slack = this.slack;
    program.H.multiplyAdd(1, this.x, 1, program.c, this.gradient);
    for (let j = 0; j < n; j++) this.gradient[j] += this.tau * (this.x[j] - this.centre[j]);
    const descent = this.product;
    for (let j = 0; j < n; j++) descent[j] = -this.gradient[j];
    for (let k = 0; k < count; k++) {
      y[k] = weight * (min(slack[count + k], 0) - min(slack[k], 0));
      const isViolated = y[k] != 0 || program.isEquality(k);
      if (y[k] != 0) program.addNormal(k, y[k], descent);
      if (k < m) system.diagonal[n + k] = isViolated ? -1 / weight : Infinity;
      else system.diagonal[k - m] = system.hessianDiagonal[k - m] + this.tau + (isViolated ? weight : 0);
    }
    for (let j = 0; j < n; j++) this.rightSide[j] = descent[j];
    system.factor();
    system.solve(this.rightSide, this.solution);

    const noise = (ROUNDING * y.maxAbs()) / weight;
    let keptSet = true;
    for (let k = 0; k < count; k++) {
      const isEquality = program.isEquality(k);
      const isViolated = y[k] != 0 || isEquality;
      // For a violated row the solution gives the rate without the cancellation in C d.
      const rate = isViolated && k < m ? this.solution[n + k] / weight : program.valueOf(k, this.d);
      this.rate[k] = rate;
      this.rate[count + k] = -rate;
      const next = isViolated ? y[k] - weight * rate : 0;
      if (isEquality) y[k] = next;
      else {
        const excess = min(slack[count + k] - rate, 0) - min(slack[k] + rate, 0);
        if (abs(excess - next / weight) > noise + ROUNDING * abs(rate)) keptSet = false;
        y[k] = next * y[k] > 0 ? next : 0;
      }
    }
    return keptSet;
  }

  private violation(): f64 {
    let worst = 0.0;
    for (let k = 0; k < this.y.length; k++) {
      const value = this.program.valueOf(k, this.x);
      worst = max(worst, max(this.program.lower[k] - value, value - this.program.upper[k]));
    }
    return worst;
  }

  /** Farkas: every feasible point z has (sum y_k a_k) . z >= sum y_k limit_k. */
  private provesInfeasible(): bool {
    const program = this.program;
    const normal = this.product;
    let support = 0.0;
    normal.clear();
    for (let k = 0; k < this.y.length; k++) {
      const y = this.y[k];
      if (y == 0) continue;
      program.addNormal(k, y, normal);
      support += y * (y > 0 ? program.lower[k] : program.upper[k]);
    }
    return support > FAR * (normal.norm() + ROUNDING * this.y.norm()) * max(this.x.norm(), 1);
  }

  /** The method of multipliers. If it is slow, mu falls to favour the constraints, or rises to let tau fall. */
  private shiftLimits(): void {
    let change = 0.0;
    let moved = 0.0;
    for (let k = 0; k < this.y.length; k++) change = max(change, abs(this.y[k] - this.shifts[k]));
    for (let j = 0; j < this.x.length; j++) moved = max(moved, abs(this.x[j] - this.centre[j]));
    // Each is weighed by what it can do to the objective.
    const primal = (this.mu / 2) * change * this.y.maxAbs();
    const dual = this.tau * moved * this.x.maxAbs();
    const error = max(primal, dual);
    if (error > 0.1 * this.lastError) {
      if (primal > 10 * dual) this.mu = max(this.mu / 10, SMALLEST_MU);
      else if (dual > 10 * primal) this.mu = min(this.mu * 10, LARGEST_SHIFTING_MU);
    }
    this.lastError = error;
    this.shifts.copyFrom(this.y);
    this.shiftCount++;
  }

  /** Starts on the function for the current mu and shifts. */
  private restart(): void {
    const program = this.program;
    const count = this.y.length;
    this.tau = TAU_TIMES_MU / this.mu;
    if (this.isSingular && this.shiftCount == 0) this.tau = max(this.tau, this.mu / 100);
    this.centre.copyFrom(this.x);
    this.stepsAtThisMu = 0;
    for (let k = 0; k < count; k++) {
      const value = program.valueOf(k, this.x);
      const shift = (this.mu / 2) * this.shifts[k];
      this.slack[k] = value - program.lower[k] - shift;
      this.slack[count + k] = program.upper[k] - value + shift;
    }
  }
}
