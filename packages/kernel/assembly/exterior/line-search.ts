import { Vector } from '../vector';

const MOST_TRIALS = 100;

/** v^k, for a small k that is not negative. */
export function power(v: f64, k: i32): f64 {
  let product = 1.0;
  for (; k > 0; k--) product *= v;
  return product;
}

/**
 * The t >= 0 that minimises slope t + curvature t^2 / 2 + (weight / r) sum_i max(0, -(slack_i + t rate_i))^r.
 *
 * It finds the root of the derivative by Newton's method inside a bracket, which for r = 2 is exact as soon as it is on
 * the right piece. Each trial sums its terms afresh: a running sum over the breakpoints cancels once the weight is large.
 */
export function penaltyStep(slope: f64, curvature: f64, weight: f64, r: i32, slack: Vector, rate: Vector): f64 {
  let low = 0.0;
  let high = Infinity;
  let t = 1.0;
  for (let trial = 0; trial < MOST_TRIALS; trial++) {
    let first = 0.0;
    let second = 0.0;
    for (let s = slack.pointer, p = rate.pointer, end = slack.address(slack.length); s < end; s += 8, p += 8) {
      const change = load<f64>(p);
      const value = load<f64>(s) + t * change;
      if (!(value < 0)) continue;
      const factor = r == 2 ? change : change * power(-value, r - 2);
      first += factor * value;
      second += factor * change;
    }
    const derivative = slope + t * curvature + weight * first;
    if (derivative == 0) return t;
    if (derivative < 0) low = t;
    else high = t;
    const next = t - derivative / (curvature + weight * <f64>(r - 1) * second);
    if (abs(next - t) <= 1e-14 * t) return next;
    if (low >= (1 - 1e-15) * high) return high;
    t = next > low && next < high ? next : isFinite(high) ? (low + high) / 2 : 2 * t;
  }
  return low;
}
