/**
 * Classical exterior penalty method
 *
 * Minimises each penalty function by Newton's method before it cuts mu. One iteration is one Newton step.
 *
 * @paper exterior-point
 * @reference K. S. Al-Sultan and K. G. Murty, Exterior point algorithms for nearest points and convex quadratic
 *   programs, Technical Report 89-31, University of Michigan (1989), where it is the method to improve on.
 * @classes nearest-point-cone nonnegative-qp
 * @stop No entry is below -eps, the last step changed no sign, and the optimality conditions hold.
 * @update \lambda \leftarrow \lambda - \alpha (\nabla^2 f)^{-1} \nabla f, \qquad
 *   \mu \leftarrow \rho \mu \text{ once } \|\nabla f\| \le \varepsilon^*
 */
import { breakdown, Problem, Status, Vector } from 'solverbench/kernel';
import { PenaltyPath } from 'solverbench/kernel/exterior/penalty-path';

/** Rounding can keep the gradient above any tolerance, so mu is also cut after this many steps. */
const MOST_STEPS = 50;

export class Parameters {
  /**
   * The power of the penalty.
   * @range [2, 4]
   */
  r: i32 = 2;
  /**
   * The first penalty parameter.
   * @range [1e-100, 1e100]
   */
  mu0: f64 = 0.01;
  /**
   * The factor by which mu falls. 0 stands for 0.02, 0.29 or 0.4, as r is 2, 3 or 4.
   * @range [0, 1]
   */
  rho: f64 = 0;
  /**
   * The violation that the stopping rule allows.
   * @range [0, inf)
   */
  eps: f64 = 1e-8;
  /**
   * printed is the paper's form: unit steps, and a stop at the first nearly feasible point, which can be wrong.
   * @choices safe printed
   */
  stop: string = 'safe';
  /**
   * A minimisation ends when the gradient has fallen to this share of its first norm.
   * @range (0, 1)
   */
  gradientTolerance: f64 = 1e-8;
}

export class Solver {
  private readonly path: PenaltyPath;
  private readonly gradientTolerance: f64;
  private goal: f64 = 0;
  private steps: i32 = 0;

  constructor(problem: Problem, p: Parameters) {
    this.gradientTolerance = p.gradientTolerance;
    this.path = new PenaltyPath(problem, p.r, p.mu0, p.rho, p.eps, p.stop == 'printed');
  }

  step(): Status {
    const path = this.path;
    if (!path.newtonStep(!path.isPrinted)) return breakdown('the Hessian cannot be factored');
    if (this.steps++ == 0) this.goal = this.gradientTolerance * path.descent.norm();
    path.differentiate();
    if (path.descent.norm() > this.goal && this.steps < MOST_STEPS) return Status.Continue;
    this.steps = 0;
    return path.conclude();
  }

  answer(): Vector {
    return this.path.answer();
  }
}
