/**
 * Exterior penalty Newton method
 *
 * Starts at the unconstrained minimiser, penalises the negative entries, and takes one Newton step, with one Cholesky
 * factorisation, for each value of a falling mu. As printed it takes unit steps, which can cycle, and stops on
 * feasibility alone, which accepts wrong points. The safe form searches each line exactly, floors mu, and tests
 * optimality. A singular Hessian is given a small multiple of its diagonal.
 *
 * @paper exterior-point
 * @reference K. S. Al-Sultan and K. G. Murty, Exterior point algorithms for nearest points and convex quadratic
 *   programs, Technical Report 89-31, University of Michigan (1989), version 1.
 * @classes nearest-point-cone nonnegative-qp
 * @stop No entry is below -eps, the last step changed no sign, and the optimality conditions hold.
 * @update f = \|q - Q\lambda\|^2 + \frac{1}{\mu} \sum_j \max(0, -\lambda_j)^r, \qquad
 *   \lambda \leftarrow \lambda - \alpha (\nabla^2 f)^{-1} \nabla f, \quad \mu \leftarrow \rho \mu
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
   * The step length. auto is exact under the safe stop, and unit under the printed one.
   * @choices auto unit exact
   */
  step: string = 'auto';
}

export class Solver {
  private readonly path: PenaltyPath;
  private readonly isExact: bool;

  constructor(problem: Problem, p: Parameters) {
    this.path = new PenaltyPath(problem, p.r, p.mu0, p.rho, p.eps, p.stop == 'printed');
    this.isExact = p.step == 'auto' ? p.stop == 'safe' : p.step == 'exact';
  }

  step(): Status {
    return this.path.newtonStep(this.isExact) ? this.path.conclude() : breakdown('the Hessian cannot be factored');
  }

  answer(): Vector {
    return this.path.answer();
  }
}
