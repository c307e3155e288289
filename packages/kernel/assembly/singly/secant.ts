import { Pair } from '../simd';
import { Vector } from '../vector';
import { SinglyConstrained } from './program';

/** The paper's bound on |a.x - b|, which is taken relative to the largest |a_i|. */
const RESIDUAL_TOLERANCE: f64 = 1e-8;
/** The bracketing steps after which it asks whether there is a root at all. */
const STEPS_BEFORE_FEASIBILITY_TEST = 4;

/**
 * Algorithm 1 of Dai and Fletcher: finds the lambda at which x = clip(origin + lambda slope) satisfies a.x = b. The
 * residual is piecewise linear and rises with lambda. Each search starts from the last root.
 */
@final
export class SecantSearch {
  lambda: f64 = 0;
  /** a.x - b at the last point. */
  residual: f64 = 0;
  /** Counts of evaluations of the residual, and of those that came after a bracket was found. */
  evaluations: f64 = 0;
  mostEvaluations: f64 = 0;
  secantSteps: f64 = 0;
  mostSecantSteps: f64 = 0;
  searches: f64 = 0;
  private tolerance: f64;
  private readonly largestCoefficient: f64;
  private stride: f64 = 2;
  private origin: Vector;
  private x: Vector;

  /** With slope = a, a search projects `origin` onto the feasible set. */
  constructor(
    private readonly program: SinglyConstrained,
    private readonly slope: Vector,
  ) {
    const largest = program.a.maxAbs();
    this.largestCoefficient = largest;
    this.tolerance = RESIDUAL_TOLERANCE * largest;
    this.origin = slope;
    this.x = slope;
  }

  get hasConverged(): bool {
    return abs(this.residual) <= this.tolerance;
  }

  /** Asks for more than the paper's accuracy, if an error of this size in x would matter. */
  limitError(size: f64): void {
    this.tolerance = min(RESIDUAL_TOLERANCE, size) * this.largestCoefficient;
  }

  solve(origin: Vector, x: Vector): void {
    this.origin = origin;
    this.x = x;
    const previous = this.lambda;
    const evaluations = this.evaluations;
    const secantSteps = this.secantSteps;
    if (!this.isRoot(previous)) this.bracket();
    this.stride = 1 + abs(this.lambda - previous);
    this.searches += 1;
    this.mostEvaluations = max(this.mostEvaluations, this.evaluations - evaluations);
    this.mostSecantSteps = max(this.mostSecantSteps, this.secantSteps - secantSteps);
  }

  private bracket(): void {
    const sign: f64 = this.residual < 0 ? 1 : -1;
    let stride = this.stride;
    for (let steps = 1; isFinite(this.lambda + sign * stride); steps++) {
      const from = this.lambda;
      const before = this.residual;
      if (this.isRoot(from + sign * stride)) return;
      if (sign * this.residual > 0) {
        if (sign > 0) this.narrow(from, before, this.lambda, this.residual);
        else this.narrow(this.lambda, this.residual, from, before);
        return;
      }
      if (steps == STEPS_BEFORE_FEASIBILITY_TEST && !this.canCross(sign)) return;
      stride += stride / max(before / this.residual - 1, 0.1);
    }
  }

  /** Secant steps. One that fails to halve the bracket is followed by an extrapolation from its own side. */
  private narrow(low: f64, lowResidual: f64, high: f64, highResidual: f64): void {
    let s = 1 - lowResidual / highResidual;
    let lambda = high - (high - low) / s;
    // The residual alone could stay above the tolerance for ever, once the bracket is as narrow as doubles allow.
    for (;;) {
      const isInside = lambda > low && lambda < high;
      this.secantSteps += 1;
      if (this.isRoot(lambda) || !isInside) return;
      const r = this.residual;
      const isSlow = r > 0 ? s > 2 : s < 2;
      if (r > 0) {
        const leap = (high - lambda) / max(highResidual / r - 1, 0.1);
        high = lambda;
        highResidual = r;
        lambda = max(high - leap, 0.75 * low + 0.25 * high);
      } else {
        const leap = (lambda - low) / max(lowResidual / r - 1, 0.1);
        low = lambda;
        lowResidual = r;
        lambda = min(low + leap, 0.75 * high + 0.25 * low);
      }
      s = isSlow ? (high - low) / (high - lambda) : 1 - lowResidual / highResidual;
      if (!isSlow) lambda = high - (high - low) / s;
    }
  }

  /** Whether the residual changes sign in this direction. If not, x becomes the corner that comes nearest. */
  private canCross(sign: f64): bool {
    const program = this.program;
    let reach = -program.b;
    for (let i = 0; i < program.n; i++) {
      const a = program.a[i];
      if (a == 0) continue;
      this.x[i] = sign * a > 0 ? program.upper[i] : program.lower[i];
      reach += a * this.x[i];
    }
    if (sign * reach > 0) return true;
    this.residual = reach;
    return false;
  }

  /** Evaluates x and the residual at lambda, in one pass. A NaN counts as a root, so that every search ends. */
  private isRoot(lambda: f64): bool {
    const program = this.program;
    const n = program.n;
    const origin = this.origin.pointer;
    const slope = this.slope.pointer;
    const lower = program.lower.pointer;
    const upper = program.upper.pointer;
    const a = program.a.pointer;
    const x = this.x.pointer;
    const factor = f64x2.splat(lambda);
    let sums = f64x2.splat(0);
    for (let k: usize = 0, end = (<usize>(n & ~1)) << 3; k < end; k += 16) {
      const free = Pair.mulAdd(factor, v128.load(slope + k), v128.load(origin + k));
      const clipped = f64x2.pmin(f64x2.pmax(free, v128.load(lower + k)), v128.load(upper + k));
      v128.store(x + k, clipped);
      sums = Pair.mulAdd(clipped, v128.load(a + k), sums);
    }
    let sum = Pair.sum(sums);
    if (n & 1) {
      const i = n - 1;
      this.x[i] = min(max(lambda * this.slope[i] + this.origin[i], program.lower[i]), program.upper[i]);
      sum += this.x[i] * program.a[i];
    }
    this.lambda = lambda;
    this.residual = sum - program.b;
    this.evaluations += 1;
    return !(abs(this.residual) > this.tolerance);
  }
}
