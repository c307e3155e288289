/**
 * Exterior Newton with a final projection
 *
 * Once the point is nearly feasible, each Newton step is followed by least squares on the columns with positive
 * weights. That point is taken only if it is optimal; otherwise the iteration carries on.
 *
 * @paper exterior-point
 * @reference K. S. Al-Sultan and K. G. Murty, Exterior point algorithms for nearest points and convex quadratic
 *   programs, Technical Report 89-31, University of Michigan (1989), section 7.
 * @classes nearest-point-cone nonnegative-qp
 * @stop No entry is below -eps, the last step changed no sign, and the optimality conditions hold.
 * @update \lambda \leftarrow \lambda - \alpha (\nabla^2 f)^{-1} \nabla f, \qquad
 *   \lambda_F \leftarrow Q_F^+ q \text{ for } F = \{j : \lambda_j > 0\}, \text{ if optimal}
 */
import { breakdown, Problem, Status, Vector } from 'solverbench/kernel';
import { PenaltyPath } from 'solverbench/kernel/exterior/penalty-path';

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
   * The violation below which the projection is tried.
   * @range [0, inf)
   */
  near: f64 = 1e-3;
}

export class Solver {
  private readonly path: PenaltyPath;
  private readonly near: f64;

  constructor(problem: Problem, p: Parameters) {
    this.near = p.near;
    this.path = new PenaltyPath(problem, p.r, p.mu0, p.rho, p.eps, p.stop == 'printed');
  }

  step(): Status {
    const path = this.path;
    if (!path.newtonStep(!path.isPrinted)) return breakdown('the Hessian cannot be factored');
    if (path.violation <= this.near) path.tryProjection();
    return path.conclude();
  }

  answer(): Vector {
    return this.path.answer();
  }
}
