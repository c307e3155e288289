/**
 * Goldfarb-Idnani dual active set
 *
 * Starts at the unconstrained minimiser and makes one violated constraint hold in each iteration, dropping those whose
 * multipliers reach zero on the way. Its dense factors are updated in O(n^2), dependent constraints are set aside, and
 * the last point is refined. The method needs a positive definite Hessian, so a singular one is given a small proximal
 * term, whose centre moves to each solution in turn. It takes up to 5,000 variables.
 *
 * @paper exterior-point
 * @reference D. Goldfarb and A. Idnani, A numerically stable dual method for solving strictly convex quadratic
 *   programs, Mathematical Programming 27 (1983) 1-33.
 * @classes convex-qp nearest-point-cone nonnegative-qp equality-nonnegative-qp
 * @update d = J^\top a_p, \qquad x \leftarrow x + t J_2 d_2, \quad u \leftarrow u - t R^{-1} d_1, \quad
 *   u_p \leftarrow u_p + t
 */
import { breakdown, counter, Problem, Status, skip, Vector } from 'solverbench/kernel';
import { DualActiveSet, Progress } from 'solverbench/kernel/active-set/dual-active-set';
import { ScaledProgram } from 'solverbench/kernel/active-set/scaled-program';

const MOST_VARIABLES = 5000;
const MOST_CENTRES = 500;

export class Parameters {
  /**
   * The weight of the proximal term for a singular Hessian, relative to its largest entry.
   * @range (0, 1]
   */
  tau: f64 = 1e-8;
}

export class Solver {
  private readonly scaled: ScaledProgram;
  private readonly method: DualActiveSet;
  private readonly y: Vector;
  private readonly isSingular: bool;
  private centres: i32 = 0;

  constructor(problem: Problem, parameters: Parameters) {
    const scaled = new ScaledProgram(problem);
    if (scaled.program.c.length > MOST_VARIABLES) skip('its dense factors are limited to 5,000 variables');
    const method = new DualActiveSet(scaled.program);
    const isSingular = !method.factor();
    if (isSingular && !method.factor(parameters.tau)) skip('the Hessian is not positive semidefinite');
    this.scaled = scaled;
    this.method = method;
    this.isSingular = isSingular;
    this.y = Vector.zeros(scaled.program.lower.length);
  }

  step(): Status {
    const method = this.method;
    const progress = method.step();
    if (progress == Progress.Working) return Status.Continue;
    if (progress == Progress.Infeasible) return breakdown('the constraints are infeasible to working precision');
    if (progress == Progress.Stalled) return breakdown('rounding keeps the active set from settling');
    if (!this.isSingular) return breakdown('the active set is optimal, and only rounding error remains');
    if (++this.centres > MOST_CENTRES)
      return breakdown('the proximal steps do not settle: the problem may be unbounded');
    method.centre.copyFrom(method.x);
    method.resume();
    return Status.Continue;
  }

  answer(): Vector {
    counter('active', this.method.size);
    this.method.multipliers(this.y);
    return this.scaled.answer(this.method.x, this.y);
  }
}
