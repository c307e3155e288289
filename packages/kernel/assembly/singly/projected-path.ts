import { Pair } from '../simd';
import { counter, skip } from '../status';
import { Vector } from '../vector';
import { SinglyConstrained } from './program';
import { SecantSearch } from './secant';

/** A projection may be wrong by this share of the last step's length. */
const STEP_ERROR: f64 = 1e-3;

/** The iterate of a projected gradient method on a quadratic, its gradient g, and the direction d = P(x - alpha g) - x. */
@final
export class ProjectedPath {
  /** g.d, d.Hd and d.d */
  slope: f64 = 0;
  curvature: f64 = 0;
  lengthSquared: f64 = 0;
  /** H d */
  readonly w: Vector;
  private readonly g: Vector;
  private readonly d: Vector;
  private readonly target: Vector;
  private readonly projection: SecantSearch;
  /** The stopping test projects other points, so it has its own warm start. */
  private readonly testProjection: SecantSearch;

  constructor(private readonly program: SinglyConstrained) {
    this.w = Vector.zeros(program.n);
    this.g = Vector.zeros(program.n);
    this.d = Vector.zeros(program.n);
    this.target = Vector.zeros(program.n);
    this.projection = new SecantSearch(program, program.a);
    this.testProjection = new SecantSearch(program, program.a);
    if (!program.objective.isQuadratic) skip('the method needs a quadratic objective');
    this.refresh();
  }

  /** Recomputes the gradient, which the moves only update. */
  refresh(): void {
    this.program.objective.gradient(this.program.x, this.g);
  }

  violation(): f64 {
    return this.program.violation(this.g);
  }

  /** |P(x - g) - x| in the maximum norm. It overwrites the direction. */
  projectedGradientNorm(): f64 {
    this.project(this.testProjection, 1);
    return this.d.maxAbs();
  }

  aim(alpha: f64): void {
    this.project(this.projection, alpha);
    this.program.objective.multiply(this.d, this.w);
    this.curvature = this.d.dot(this.w);
    // Near the solution, the paper's fixed accuracy would let the projection's error outgrow the step.
    const rounding = f64.EPSILON * Math.sqrt(this.program.n) * this.target.norm();
    this.projection.limitError(max(STEP_ERROR * Math.sqrt(this.lengthSquared), rounding));
  }

  /** f(x + t d) - f(x) */
  change(t: f64): f64 {
    return t * (this.slope + 0.5 * t * this.curvature);
  }

  /** x += t d. A whole step takes the projected point itself, so that its entries are exactly on their bounds. */
  advance(t: f64): void {
    if (t == 1) this.program.x.swap(this.target);
    else this.program.x.axpy(t, this.d);
    this.g.axpy(t, this.w);
  }

  reportCounters(): void {
    const projection = this.projection;
    const searches = max(projection.searches, 1);
    counter('meanEvaluations', projection.evaluations / searches);
    counter('maxEvaluations', projection.mostEvaluations);
    counter('meanSecantSteps', projection.secantSteps / searches);
    counter('maxSecantSteps', projection.mostSecantSteps);
  }

  private project(search: SecantSearch, alpha: f64): void {
    const program = this.program;
    const n = program.n;
    this.d.copyFrom(program.x);
    this.d.axpy(-alpha, this.g);
    search.solve(this.d, this.target);

    // a.d is 0 but for the projection's error, which would swamp a small g.d. So the slope leaves out g's part along a.
    const multiplier = search.lambda / alpha;
    const negated = f64x2.splat(-multiplier);
    const target = this.target.pointer;
    const x = program.x.pointer;
    const a = program.a.pointer;
    const g = this.g.pointer;
    const d = this.d.pointer;
    let slopes = f64x2.splat(0);
    let squares = slopes;
    for (let k: usize = 0, end = (<usize>(n & ~1)) << 3; k < end; k += 16) {
      const step = f64x2.sub(v128.load(target + k), v128.load(x + k));
      v128.store(d + k, step);
      slopes = Pair.mulAdd(step, Pair.mulAdd(negated, v128.load(a + k), v128.load(g + k)), slopes);
      squares = Pair.mulAdd(step, step, squares);
    }
    this.slope = Pair.sum(slopes);
    this.lengthSquared = Pair.sum(squares);
    if (n & 1) {
      const step = this.target[n - 1] - program.x[n - 1];
      this.d[n - 1] = step;
      this.slope += step * (this.g[n - 1] - multiplier * program.a[n - 1]);
      this.lengthSquared += step * step;
    }
  }
}
