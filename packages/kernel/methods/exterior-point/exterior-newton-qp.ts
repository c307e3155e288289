/**
 * Exterior Newton for convex quadratic programs
 *
 * Penalises the squares of the violations, and takes Newton steps through a sparse saddle-point system that also gives
 * the multipliers. The paper cuts mu after every unit step. The safe form searches each line exactly and cuts mu when a
 * step keeps the violated set. From mu = 1e-6 on it shifts the limits by the multipliers, as a smaller mu would lose the
 * violations to rounding. A small proximal term covers a singular Hessian.
 *
 * @paper exterior-point
 * @reference K. S. Al-Sultan and K. G. Murty, Exterior point algorithms for nearest points and convex quadratic
 *   programs, Technical Report 89-31, University of Michigan (1989), section 6.
 * @classes convex-qp nearest-point-cone nonnegative-qp equality-nonnegative-qp
 * @update \begin{pmatrix} D & B_V^\top \\ B_V & -\frac{\mu}{2} I \end{pmatrix} \begin{pmatrix} x \\ y \end{pmatrix} =
 *   \begin{pmatrix} -c \\ e_V \end{pmatrix}, \quad V = \{i : B_i x > e_i\}, \qquad \mu \leftarrow \rho \mu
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
    this.path = new ProgramPath(new ScaledProgram(problem), p.mu0, p.rho, p.eps, p.stop == 'printed');
  }

  step(): Status {
    return this.path.step();
  }

  answer(): Vector {
    return this.path.answer();
  }
}
