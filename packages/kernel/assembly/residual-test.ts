import { LinearSystem } from './linear-system';
import { Problem, Stop } from './problem';
import { breakdown, Status } from './status';
import { Vector } from './vector';

/** Ends a run at A^T (b - A x) = 0. That is not `Done`, as it solves A x = b only if the system is consistent. */
export function stationary(): Status {
  return breakdown('A^T (b - A x) has fallen to rounding level');
}

/**
 * The stopping test of a method that knows r = b - A x and s = A^T r: |r| <= tol |b| on a consistent system, and
 * otherwise |s| <= tol |A^T b|. It also ends a run that rounding has stalled, at |s| <= eps max|a_ij| |r|, since going
 * on from there lets x drift along the null space.
 */
@final
export class ResidualTest {
  private readonly residualBar: f64;
  private readonly gradientBar: f64;
  private readonly roundingLevel: f64;

  constructor(problem: Problem, system: LinearSystem) {
    const squaredTolerance = problem.ownTolerance * problem.ownTolerance;
    let residualBar = 0.0;
    let gradientBar = 0.0;
    if (squaredTolerance > 0 && system.isConsistent) residualBar = squaredTolerance * system.b.normSquared();
    else if (squaredTolerance > 0) {
      const s = Vector.zeros(system.A.cols);
      system.A.addTransposed(system.b, s);
      gradientBar = squaredTolerance * s.normSquared();
    }
    const level = select<f64>(0, f64.EPSILON, problem.stop == Stop.Count) * system.largestEntry;
    this.residualBar = residualBar;
    this.gradientBar = gradientBar;
    this.roundingLevel = level * level;
  }

  /** Takes r . r and s . s. */
  status(residual: f64, gradient: f64): Status {
    if (!isFinite(residual + gradient)) return breakdown('a norm overflowed');
    if (residual < this.residualBar || gradient < this.gradientBar) return Status.Done;
    if (gradient <= this.roundingLevel * residual) return stationary();
    return Status.Continue;
  }
}
