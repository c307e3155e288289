import { SeparableLogistic } from '../singly/logistic';
import { Objective } from '../singly/objective';
import { skip } from '../status';
import { Vector } from '../vector';

const enum Rule {
  /** A closed form in the curvature: `lipschitz`, `quadratic`, and `exact` on a quadratic. */
  Formula = 0,
  Armijo = 1,
  Search = 2,
}

/** The paper's largest alpha, for a direction without positive curvature. */
const LONGEST: f64 = 1e12;
const SEARCH_ACCURACY: f64 = 1e-10;
const MOST_TRIALS = 100;

/** How far to go along e_up - e_down. Lengths are t = alpha g, where -g < 0 is the slope of f in that direction. */
@final
export class StepRule {
  /** The partial derivatives that line searches have taken. */
  derivatives: i64 = 0;
  private readonly rule: Rule;
  private readonly isLipschitz: bool;
  private readonly gamma: f64;
  /** alpha times the curvature, under a formula. */
  private readonly factor: f64;

  /** A `gamma` of 0 stands for the rule's usual value. `delta` and `first` are Armijo's factor and first alpha. */
  constructor(
    private readonly objective: Objective,
    private readonly x: Vector,
    name: string,
    gamma: f64 = 0,
    private readonly delta: f64 = 0.5,
    private readonly first: f64 = 1,
  ) {
    const isQuadratic = objective.isQuadratic;
    if (name == 'quadratic' && !isQuadratic) skip('the step rule quadratic needs a quadratic objective');
    const isArmijo = name == 'armijo';
    const isLipschitz = name == 'lipschitz' || (name == 'auto' && !isQuadratic);
    if (gamma == 0) gamma = isArmijo ? 1e-4 : 0.5;
    this.rule = isArmijo ? Rule.Armijo : name == 'exact' && !isQuadratic ? Rule.Search : Rule.Formula;
    this.isLipschitz = isLipschitz;
    this.gamma = gamma;
    this.factor = isLipschitz ? 2 * (1 - gamma) : 1;
  }

  /** `curvature` is the second derivative along the direction or, if f is not quadratic, a bound on it. */
  @inline
  length(up: i32, down: i32, g: f64, curvature: f64, room: f64): f64 {
    if (this.rule == Rule.Armijo) return this.backtrack(up, down, g, curvature, room);
    if (this.rule == Rule.Search) return this.search(up, down, g, curvature, room);
    if (curvature > 0) return min(room, (this.factor * g) / curvature);
    return min(room, this.isLipschitz && curvature < 0 ? (this.factor * g) / -curvature : LONGEST * g);
  }

  private backtrack(up: i32, down: i32, g: f64, curvature: f64, room: f64): f64 {
    let t = min(room, this.first * g);
    // Every t with t curvature <= sure passes the test, and on a quadratic no other does.
    const sure = 2 * (1 - this.gamma) * g;
    for (; t * curvature > sure; t *= this.delta) {
      if (this.objective.isQuadratic) continue;
      const f = <SeparableLogistic>this.objective;
      if (f.change(up, this.x[up], t) + f.change(down, this.x[down], -t) <= -this.gamma * t * g) break;
    }
    return t;
  }

  /** The root of the slope of a convex f: secant steps from the Lipschitz step, kept inside a bracket by bisection. */
  private search(up: i32, down: i32, g: f64, curvature: f64, room: f64): f64 {
    const f = <SeparableLogistic>this.objective;
    const rising = this.x[up];
    const falling = this.x[down];
    const resolution = f64.EPSILON * (abs(rising) + abs(falling));
    let low = 0.0;
    let high = Infinity;
    let last = 0.0;
    let lastSlope = -g;
    let lastStride = Infinity;
    let t = min(room, g / curvature);
    for (let trial = 0; trial < MOST_TRIALS; trial++) {
      const slope = f.derivative(up, rising + t) - f.derivative(down, falling - t);
      this.derivatives += 2;
      const stride = abs(t - last);
      if (abs(slope) <= SEARCH_ACCURACY * g || stride <= resolution || (slope < 0 && t == room)) return t;
      if (slope < 0) low = t;
      else high = t;
      let next = t - (slope * (t - last)) / (slope - lastSlope);
      if (high == Infinity) next = min(room, next > t ? min(next, 100 * t) : 2 * t);
      else if (!(next > low && next < high && abs(next - t) < 0.5 * lastStride)) next = 0.5 * (low + high);
      last = t;
      lastSlope = slope;
      lastStride = stride;
      t = next;
    }
    return low;
  }
}
