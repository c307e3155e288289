/**
 * Exterior Newton for a cone of inequalities
 *
 * Finds the nearest point to q with A x >= 0 by the steps of exterior-newton-qp, starting from q. A cone given by
 * generators is solved through its polar cone, whose multipliers are the weights of the generators.
 *
 * @paper exterior-point
 * @reference K. S. Al-Sultan and K. G. Murty, Exterior point algorithms for nearest points and convex quadratic
 *   programs, Technical Report 89-31, University of Michigan (1989), section 5.
 * @classes nearest-point-cone
 * @update f = \|q - x\|^2 + \frac{1}{\mu} \|\max(0, -Ax)\|^2, \qquad
 *   x \leftarrow x - \alpha (\nabla^2 f)^{-1} \nabla f, \quad \mu \leftarrow \rho \mu
 */
import { Problem, Status, Vector } from 'solverbench/kernel';
import { ScaledProgram } from 'solverbench/kernel/active-set/scaled-program';
import { ProgramPath } from 'solverbench/kernel/exterior/program-path';

export class Parameters {
  /**
   * The first penalty parameter, for rows and an objective scaled to size 1.
   * @range [1e-13, 1e13]
   */
  mu0: f64 = 0.01;
  /**
   * The factor by which mu falls.
   * @range (0, 1)
   */
  rho: f64 = 0.02;
  /**
   * The violation, after scaling, that the printed stop allows.
   * @range [0, inf)
   */
  eps: f64 = 1e-8;
  /**
   * printed is the paper's form: unit steps, and a stop at the first nearly feasible point, which can be wrong.
   * @choices safe printed
   */
  stop: string = 'safe';
}

export class Solver {
  private readonly path: ProgramPath;

  constructor(problem: Problem, p: Parameters) {
    this.path = new ProgramPath(new ScaledProgram(problem, true), p.mu0, p.rho, p.eps, p.stop == 'printed');
  }

  step(): Status {
    return this.path.step();
  }

  answer(): Vector {
    return this.path.answer();
  }
}
