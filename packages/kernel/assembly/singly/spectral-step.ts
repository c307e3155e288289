import { Vector } from '../vector';

/** The Barzilai-Borwein step length over the last few moves s and gradient changes y: sum s.s / sum s.y. */
@final
export class SpectralStep {
  private readonly lengths: Vector;
  private readonly curvatures: Vector;
  private newest: i32 = 0;

  constructor(pairs: i32) {
    this.lengths = Vector.zeros(pairs);
    this.curvatures = Vector.zeros(pairs);
  }

  /** Takes in one more pair. Without positive curvature, the step is infinite and all pairs are forgotten. */
  next(ss: f64, sy: f64): f64 {
    if (sy <= 0) {
      this.lengths.clear();
      this.curvatures.clear();
      return Infinity;
    }
    this.newest = (this.newest + 1) % this.lengths.length;
    this.lengths[this.newest] = ss;
    this.curvatures[this.newest] = sy;
    return this.lengths.sum() / this.curvatures.sum();
  }
}
