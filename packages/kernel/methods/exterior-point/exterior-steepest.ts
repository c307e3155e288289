/**
 * Exterior penalty steepest descent
 *
 * One iteration is several moves along the gradient, each with an exact line search. As printed, mu falls after each
 * iteration, faster than the moves can follow, and the run ends far from the nearest point. The safe form divides the
 * gradient by the Hessian's diagonal, which takes 1 / mu out of the conditioning, and cuts mu only once the moves are
 * smaller than the violation. The start still needs one factorisation.
 *
 * @paper exterior-point
 * @reference K. S. Al-Sultan and K. G. Murty, Exterior point algorithms for nearest points and convex quadratic
 *   programs, Technical Report 89-31, University of Michigan (1989), version 3.
 * @classes nearest-point-cone nonnegative-qp
 * @stop No entry is below -eps, the last step changed no sign, and the optimality conditions hold.
 * @update \lambda \leftarrow \lambda - \alpha \nabla f, \qquad \mu \leftarrow \rho \mu
 */
import { counter, Problem, Status, Vector } from 'solverbench/kernel';
import { PenaltyPath } from 'solverbench/kernel/exterior/penalty-path';

export class Parameters {
  /**
   * The first penalty parameter.
   * @range [1e-100, 1e100]
   */
  mu0: f64 = 0.01;
  /**
   * The factor by which mu falls. 0 stands for 0.1 up to 20 variables, and 0.5 beyond.
   * @range [0, 1]
   */
  rho: f64 = 0;
  /**
   * The violation that the stopping rule allows.
   * @range [0, inf)
   */
  eps: f64 = 1e-3;
  /**
   * printed is the paper's form: the plain gradient, and a stop at the first nearly feasible point.
   * @choices safe printed
   */
  stop: string = 'safe';
  /**
   * The most moves in an iteration. The paper reports about 15.
   * @range [1, 1000000]
   */
  moves: i32 = 15;
  /**
   * An iteration also ends at a move that changes no entry by more than this. The paper gives no value.
   * @range [0, inf)
   */
  change: f64 = 0;
}

export class Solver {
  private readonly path: PenaltyPath;
  private movesMade: f64 = 0;

  constructor(
    problem: Problem,
    private readonly p: Parameters,
  ) {
    const isSmall = problem.vector(problem.has('x0') ? 'x0' : 'rowLower').length <= 20;
    const rho = p.rho > 0 ? p.rho : isSmall ? 0.1 : 0.5;
    this.path = new PenaltyPath(problem, 2, p.mu0, rho, p.eps, p.stop == 'printed');
  }

  step(): Status {
    const path = this.path;
    const d = path.d;
    for (let k = 0; k < this.p.moves; k++) {
      path.differentiate();
      d.copyFrom(path.descent);
      if (!path.isPrinted) for (let j = 0; j < d.length; j++) d[j] = path.diagonal[j] > 0 ? d[j] / path.diagonal[j] : 0;
      this.movesMade++;
      if (path.move(true) * d.maxAbs() <= this.p.change) break;
    }
    return path.conclude(path.isPrinted || d.maxAbs() <= 0.1 * path.violation);
  }

  answer(): Vector {
    counter('moves', this.movesMade);
    return this.path.answer();
  }
}
