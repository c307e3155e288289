/**
 * Dai-Fletcher projected gradient
 *
 * Projects a gradient step onto the feasible set by a warm-started secant search. The step length is a Barzilai-Borwein
 * quotient over the last m moves, and a line search is made only if f would pass a reference value. One iteration is
 * one projection and one product with the Hessian, which may be indefinite.
 *
 * @paper dai-fletcher
 * @reference Y.-H. Dai and R. Fletcher, New algorithms for singly linearly constrained quadratic programs subject to
 *   lower and upper bounds, Numerical Analysis Report NA/216, University of Dundee (2003).
 * @classes singly-constrained
 * @stop The KKT violation, or the projected gradient, confirmed with a fresh gradient.
 * @update d = P(x_k - \alpha_k g_k) - x_k, \quad x_{k+1} = x_k + t d, \qquad
 *   \alpha_{k+1} = \frac{\sum_{i<m} s_{k-i}^\top s_{k-i}}{\sum_{i<m} s_{k-i}^\top y_{k-i}}
 */
import { breakdown, counter, Problem, Status, Vector } from 'solverbench/kernel';
import { SinglyConstrained } from 'solverbench/kernel/singly/program';
import { ProjectedPath } from 'solverbench/kernel/singly/projected-path';
import { AdaptiveReference, RecentMaximum, ReferenceValue } from 'solverbench/kernel/singly/reference-value';
import { SpectralStep } from 'solverbench/kernel/singly/spectral-step';

export class Parameters {
  /** The moves that the step length is averaged over. @range [1, 1000] */
  m: i32 = 2;
  /** The reference value: the paper's own, or the highest of the last M values of f. @choices adaptive gll */
  reference: string = 'adaptive';
  /** The iterations without a new best f after which the adaptive reference is renewed. @range [1, 1000000] */
  L: i32 = 10;
  /** The values of f that the gll reference looks back over. @range [1, 1000] */
  M: i32 = 10;
  /** How a step is shortened: to the minimum along it, or until f has fallen enough. @choices exact backtracking */
  search: string = 'exact';
  /** The share of the predicted decrease that backtracking asks for. @range (0, 0.5) */
  gamma: f64 = 1e-4;
  /** Take s.y / y.y as every second step length. */
  alternate: bool = false;
  /** The shortest step length. @range (0, 1] */
  alphaMin: f64 = 1e-5;
  /** The longest step length. @range [1, 1e30] */
  alphaMax: f64 = 1e5;
  /**
   * The method's own stop. The paper uses the second on its random problems; it can hold while the violation, which the
   * judge measures, is larger. @choices violation projected-gradient
   */
  test: string = 'violation';
}

export class Solver {
  private readonly program: SinglyConstrained;
  private readonly path: ProjectedPath;
  private readonly reference: ReferenceValue;
  private readonly spectral: SpectralStep;
  private readonly backtracks: bool;
  private readonly testsViolation: bool;
  private alpha: f64 = 1;
  private iterations: i32 = 0;
  private lineSearches: i32 = 0;
  private laterLineSearches: i32 = 0;

  constructor(
    private readonly problem: Problem,
    private readonly parameters: Parameters,
  ) {
    const program = new SinglyConstrained(problem);
    this.program = program;
    this.path = new ProjectedPath(program);
    this.reference =
      parameters.reference == 'gll'
        ? <ReferenceValue>new RecentMaximum(parameters.M)
        : <ReferenceValue>new AdaptiveReference(parameters.L);
    this.spectral = new SpectralStep(parameters.m);
    this.backtracks = parameters.search == 'backtracking';
    this.testsViolation = parameters.test == 'violation';
    this.setAlpha(1 / this.path.projectedGradientNorm());
  }

  step(): Status {
    const path = this.path;
    path.aim(this.alpha);
    if (!isFinite(path.change(1) + path.lengthSquared))
      return breakdown('the step overflows: f may be unbounded below');
    if (path.lengthSquared == 0 && this.alpha == this.parameters.alphaMax)
      return this.meets(this.problem.tolerance) ? Status.Done : breakdown('the steps have fallen below rounding');

    const t = this.backtracks ? this.backtrack() : this.searchExactly();
    path.advance(t);
    this.reference.record(path.change(t));
    this.iterations++;

    const alpha = this.spectral.next(t * t * path.lengthSquared, t * t * path.curvature);
    const takesSecond = this.parameters.alternate && this.iterations % 2 == 0 && isFinite(alpha);
    this.setAlpha(takesSecond ? path.curvature / path.w.normSquared() : alpha);

    const tolerance = this.problem.ownTolerance;
    return tolerance > 0 && this.error() <= tolerance && this.meets(tolerance) ? Status.Done : Status.Continue;
  }

  answer(): Vector {
    counter('lineSearches', this.lineSearches);
    counter('laterLineSearches', this.laterLineSearches);
    this.path.reportCounters();
    return this.program.x;
  }

  private searchExactly(): f64 {
    const path = this.path;
    if (path.change(1) < this.reference.allowance || path.curvature <= 0) return 1;
    this.countLineSearch();
    return min(max(-path.slope / path.curvature, 0), 1);
  }

  /** Tries the minimum along d where that is between 0.1 and 0.9 t, and otherwise halves t. */
  private backtrack(): f64 {
    const path = this.path;
    const minimum = -path.slope / path.curvature;
    let t = 1.0;
    while (path.change(t) > this.reference.allowance + this.parameters.gamma * t * path.slope)
      t = minimum >= 0.1 && minimum <= 0.9 * t ? minimum : 0.5 * t;
    if (t < 1) this.countLineSearch();
    return t;
  }

  private countLineSearch(): void {
    this.lineSearches++;
    if (this.iterations > 0) this.laterLineSearches++;
  }

  private setAlpha(alpha: f64): void {
    this.alpha = min(max(alpha, this.parameters.alphaMin), this.parameters.alphaMax);
  }

  private error(): f64 {
    return this.testsViolation ? this.path.violation() : this.path.projectedGradientNorm();
  }

  private meets(tolerance: f64): bool {
    this.path.refresh();
    return this.error() <= tolerance;
  }
}
