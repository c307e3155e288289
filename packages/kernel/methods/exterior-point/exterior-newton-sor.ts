/**
 * Exterior Newton with SOR
 *
 * Solves each Newton system by successive over-relaxation from zero. As printed it makes about sqrt(n) sweeps and a unit
 * step, and often ends at a wrong point. The safe form sweeps on until the residual is small, and searches the line.
 * The start still needs one factorisation.
 *
 * @paper exterior-point
 * @reference K. S. Al-Sultan and K. G. Murty, Exterior point algorithms for nearest points and convex quadratic
 *   programs, Technical Report 89-31, University of Michigan (1989), Table 2.
 * @classes nearest-point-cone nonnegative-qp
 * @stop No entry is below -eps, the last step changed no sign, and the optimality conditions hold.
 * @update d_j \leftarrow d_j - \omega \frac{(\nabla^2 f \, d + \nabla f)_j}{(\nabla^2 f)_{jj}}, \qquad
 *   \lambda \leftarrow \lambda + \alpha d, \quad \mu \leftarrow \rho \mu
 */
import { counter, Problem, Status, Vector } from 'solverbench/kernel';
import { diagonalOf } from 'solverbench/kernel/active-set/entries';
import { PenaltyPath } from 'solverbench/kernel/exterior/penalty-path';

/** The safe form makes at most this many times `sweeps`. */
const MOST_ROUNDS = 100;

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
  eps: f64 = 1e-7;
  /**
   * printed is the paper's form: unit steps, and a stop at the first nearly feasible point, which can be wrong.
   * @choices safe printed
   */
  stop: string = 'safe';
  /**
   * The relaxation. 0 stands for the paper's choice, from 1.02 for 10 variables to 1.45 for 700.
   * @range [0, 2)
   */
  omega: f64 = 0;
  /**
   * Sweeps for each system, which the safe form treats as a minimum. 0 stands for sqrt(n).
   * @range [0, 1000000]
   */
  sweeps: i32 = 0;
  /**
   * The safe form sweeps until the scaled residual is this share of that of the first sweep.
   * @range (0, 1)
   */
  forcing: f64 = 1e-4;
}

function papersOmega(n: i32): f64 {
  return n < 30 ? 1.02 : n < 75 ? 1.05 : n < 150 ? 1.25 : n < 550 ? 1.3 : 1.45;
}

export class Solver {
  private readonly path: PenaltyPath;
  private readonly gramDiagonal: Vector;
  private readonly omega: f64;
  private readonly sweeps: i32;
  private readonly forcing: f64;
  private sweepsMade: f64 = 0;

  constructor(problem: Problem, p: Parameters) {
    const path = new PenaltyPath(problem, p.r, p.mu0, p.rho, p.eps, p.stop == 'printed');
    this.path = path;
    this.gramDiagonal = diagonalOf(path.G);
    this.omega = p.omega > 0 ? p.omega : papersOmega(path.x.length);
    this.sweeps = p.sweeps > 0 ? p.sweeps : <i32>Math.round(Math.sqrt(path.x.length));
    this.forcing = p.forcing;
  }

  step(): Status {
    const path = this.path;
    path.differentiate();
    path.d.clear();
    let residual = this.sweep();
    const goal = this.forcing * this.forcing * residual;
    const most = path.isPrinted ? this.sweeps : MOST_ROUNDS * this.sweeps;
    for (let k = 1; k < most && (k < this.sweeps || residual > goal); k++) residual = this.sweep();
    path.move(!path.isPrinted);
    return path.conclude();
  }

  answer(): Vector {
    counter('sweeps', this.sweepsMade);
    return this.path.answer();
  }

  /** Returns the sum of the squared residuals that it met, each divided by its diagonal entry. */
  private sweep(): f64 {
    const path = this.path;
    const d = path.d;
    let squares = 0.0;
    for (let j = 0; j < d.length; j++) {
      const diagonal = path.diagonal[j];
      if (diagonal == 0) continue;
      const residual = path.descent[j] - path.G.rowDot(j, d) - (diagonal - this.gramDiagonal[j]) * d[j];
      const change = residual / diagonal;
      d[j] += this.omega * change;
      squares += residual * change;
    }
    this.sweepsMade++;
    return squares;
  }
}
