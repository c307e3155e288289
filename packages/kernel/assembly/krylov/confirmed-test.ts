import { LinearSystem } from '../linear-system';
import { Problem } from '../problem';
import { breakdown, Status } from '../status';
import { Vector } from '../vector';

/** An updated residual goes on falling long after the true one has stopped. This ends the run well before underflow. */
const VANISHED = 1e-120;

export function exhausted(): Status {
  return breakdown('the residual has fallen to rounding level');
}

/**
 * The stopping test |b - A x| <= tol |b| of a method that only estimates its residual. An estimate that passes is
 * confirmed with one product. If it was too hopeful, later estimates are held to a bar that is lower by as much.
 */
@final
export class ConfirmedTest {
  private readonly bar: f64;
  private readonly floor: f64;
  private estimateBar: f64;
  private readonly r: Vector;

  /** `first` is r . r at the start. */
  constructor(
    problem: Problem,
    private readonly system: LinearSystem,
    first: f64,
  ) {
    const tolerance = problem.ownTolerance;
    const r = Vector.zeros(tolerance > 0 ? system.A.rows : 0);
    let scale = 0.0;
    if (tolerance > 0 && system.isConsistent) scale = system.b.normSquared() || first;
    else if (tolerance > 0) {
      // The judge looks at |A^T r|, which is at most |A|_F |r|.
      system.A.addTransposed(system.b, r);
      scale = r.normSquared() / system.A.values.normSquared();
    }
    this.r = r;
    this.bar = tolerance * tolerance * scale;
    this.estimateBar = this.bar;
    this.floor = VANISHED * first;
  }

  /** For a method that has restarted from the true residual. */
  reset(): void {
    this.estimateBar = this.bar;
  }

  /** Whether an estimate of r . r is worth confirming. */
  isPromising(estimate: f64): bool {
    return estimate < this.estimateBar;
  }

  /** Takes an estimate of r . r at x. */
  status(estimate: f64, x: Vector): Status {
    if (!isFinite(estimate)) return breakdown('a norm overflowed');
    if (this.isPromising(estimate)) {
      const actual = this.system.A.residual(x, this.system.b, this.r);
      if (actual < this.bar) return Status.Done;
      this.estimateBar = (estimate / actual) * this.bar;
    }
    return estimate > this.floor ? Status.Continue : exhausted();
  }
}
