import { Vector } from '../vector';
import { Objective } from './objective';

/** The sum of curvature_i (x_i - centre_i)^2 / 2 + log(1 + exp(slope_i (x_i - shift_i))). */
@final
export class SeparableLogistic extends Objective {
  private x: Vector;

  constructor(
    private readonly curvature: Vector,
    private readonly centre: Vector,
    private readonly slope: Vector,
    private readonly shift: Vector,
  ) {
    super(curvature.length, false);
    this.x = centre;
  }

  /** The i-th term at x_i = value. */
  term(i: i32, value: f64): f64 {
    const offset = value - this.centre[i];
    const z = this.slope[i] * (value - this.shift[i]);
    return 0.5 * this.curvature[i] * offset * offset + max(z, 0) + Math.log1p(Math.exp(-abs(z)));
  }

  /** term(i, value + t) - term(i, value), without the cancellation that would hide a short step's gain. */
  change(i: i32, value: f64, t: f64): f64 {
    const slope = this.slope[i];
    if (abs(slope * t) > 1) return this.term(i, value + t) - this.term(i, value);
    const growth = Math.expm1(slope * t) / (1 + Math.exp(slope * (this.shift[i] - value)));
    return this.curvature[i] * t * (value - this.centre[i] + 0.5 * t) + Math.log1p(growth);
  }

  /** The derivative of the i-th term. An exp that overflows gives the right limit, 0, for its share. */
  @inline
  derivative(i: i32, value: f64): f64 {
    const slope = this.slope[i];
    return this.curvature[i] * (value - this.centre[i]) + slope / (1 + Math.exp(slope * (this.shift[i] - value)));
  }

  gradient(x: Vector, g: Vector): f64 {
    let sum = 0.0;
    for (let i = 0; i < this.n; i++) {
      g[i] = this.derivative(i, x[i]);
      sum += this.term(i, x[i]);
    }
    return sum;
  }

  multiply(_d: Vector, _w: Vector): void {
    unreachable();
  }

  addColumns(_i: i32, _s: f64, _j: i32, _t: f64, _g: Vector): void {
    unreachable();
  }

  diagonal(): Vector {
    const bounds = this.curvature.clone();
    for (let i = 0; i < this.n; i++) bounds[i] += 0.25 * this.slope[i] * this.slope[i];
    return bounds;
  }

  track(x: Vector): void {
    this.x = x;
  }

  partial(i: i32): f64 {
    return this.derivative(i, this.x[i]);
  }

  move(_i: i32, _s: f64, _j: i32, _t: f64): void {}

  setPivot(_j: i32): void {}

  cross(_i: i32): f64 {
    return 0;
  }

  rescale(s: Vector): void {
    for (let i = 0; i < this.n; i++) {
      this.curvature[i] *= s[i] * s[i];
      this.centre[i] /= s[i];
      this.slope[i] *= s[i];
      this.shift[i] /= s[i];
    }
  }
}
