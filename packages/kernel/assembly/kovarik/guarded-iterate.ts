import { LinearSystem } from '../linear-system';
import { Problem } from '../problem';
import { ResidualTest } from '../residual-test';
import { breakdown, Status } from '../status';
import { Vector } from '../vector';

/** In the squared residual. The humps of a run that will converge stay far below it. */
const RUNAWAY_GROWTH = 1e24;

/**
 * The iterate x0 + d of a method built on Kovarik's iteration, tested against the original system. Rounding errors in
 * the null space double at every step, so the run has to be ended, and it then falls back on the best iterate seen.
 */
@final
export class GuardedIterate {
  readonly x: Vector;
  private readonly best: Vector;
  private readonly r: Vector;
  private readonly s: Vector;
  private readonly test: ResidualTest;
  private residual: f64 = 0;
  private gradient: f64 = 0;
  private leastError: f64 = 0;
  private runawayError: f64 = 0;

  constructor(
    problem: Problem,
    private readonly system: LinearSystem,
    private iterationsLeft: i32,
  ) {
    this.x = system.x.clone();
    this.best = system.x.clone();
    this.r = Vector.zeros(system.A.rows);
    this.s = Vector.zeros(system.A.cols);
    this.test = new ResidualTest(problem, system);
    this.leastError = this.measure();
    this.runawayError = RUNAWAY_GROWTH * this.leastError;
  }

  /** Moves to x0 + d, and says whether to go on. */
  moveBy(d: Vector): Status {
    this.x.copyFrom(this.system.x);
    this.x.axpy(1, d);
    const error = this.measure();
    if (error < this.leastError) {
      this.leastError = error;
      this.best.copyFrom(this.x);
    }
    if (!(error <= this.runawayError && isFinite(this.x.normSquared())))
      return this.giveUp(
        'the iteration ran away: the scaled matrix has an eigenvalue outside [0, 1), if only by rounding',
      );
    const status = this.test.status(this.residual, this.gradient);
    if (status != Status.Continue || --this.iterationsLeft > 0) return status;
    return this.giveUp('maxIterations is reached');
  }

  private measure(): f64 {
    const system = this.system;
    this.residual = system.A.multiplyBothWays(-1, this.x, 1, system.b, this.r, this.s);
    this.gradient = this.s.normSquared();
    return system.isConsistent ? this.residual : this.gradient;
  }

  private giveUp(cause: string): Status {
    this.x.copyFrom(this.best);
    return breakdown(cause + '; the answer is the best iterate seen');
  }
}
