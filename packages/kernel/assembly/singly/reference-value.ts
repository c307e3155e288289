// The values that a non-monotone line search must stay below. All are kept as offsets from the current f: when |f| is
// large, late decreases fall below its rounding, and plain values would show no progress.
import { Vector } from '../vector';

export abstract class ReferenceValue {
  /** f_ref - f. The first step must descend. */
  allowance: f64 = 0;

  /** Takes note that f has changed by this much. */
  abstract record(change: f64): void;
}

/** Dai and Fletcher's: infinite until `patience` steps bring no new best, and then the highest f among those steps. */
@final
export class AdaptiveReference extends ReferenceValue {
  private reference: f64 = Infinity;
  private best: f64 = 0;
  private candidate: f64 = 0;
  private failures: i32 = 0;

  constructor(private readonly patience: i32) {
    super();
  }

  record(change: f64): void {
    this.reference -= change;
    this.best -= change;
    this.candidate = max(this.candidate - change, 0);
    this.failures++;
    const isBest = this.best > 0;
    if (isBest || this.failures == this.patience) {
      if (isBest) this.best = 0;
      else this.reference = this.candidate;
      this.candidate = 0;
      this.failures = 0;
    }
    this.allowance = this.reference;
  }
}

/** Grippo, Lampariello and Lucidi's: the highest of the last few values of f. */
@final
export class RecentMaximum extends ReferenceValue {
  private readonly recent: Vector;
  private newest: i32 = 0;

  constructor(count: i32) {
    super();
    this.recent = Vector.zeros(count);
  }

  record(change: f64): void {
    const recent = this.recent;
    this.newest = (this.newest + 1) % recent.length;
    this.allowance = 0;
    for (let k = 0; k < recent.length; k++) {
      recent[k] = k == this.newest ? 0 : recent[k] - change;
      this.allowance = max(this.allowance, recent[k]);
    }
  }
}
