/**
 * Restarted accelerated block Bregman-Kaczmarz
 *
 * Runs arbk for a period, keeps the result unless the dual objective Psi has risen, and starts arbk afresh from the kept
 * point. One iteration is one block step.
 *
 * @paper accelerated-bregman-kaczmarz
 * @reference L. Tondji, I. Necoara and D. A. Lorenz, Acceleration and restart for the randomized Bregman-Kaczmarz
 *   method, Linear Algebra and its Applications 699 (2024) 508-538, Algorithm 3.
 * @classes sparse-recovery linear-system
 * @randomized
 * @update \tilde y = \operatorname{arbk}(y, K), \qquad y \leftarrow \tilde y \text{ if } \Psi(\tilde y) \le \Psi(y),
 *   \qquad \Psi(y) = \tfrac12 \|S_\lambda(A^\top y)\|^2 - b^\top y
 */
import { counter, Problem, Status, Vector } from 'solverbench/kernel';
import { AcceleratedIterate, nextTheta } from 'solverbench/kernel/bregman/accelerated-iterate';
import { BlockSampler } from 'solverbench/kernel/bregman/block-sampler';
import { Shrink } from 'solverbench/kernel/bregman/shrink';
import { SparseSystem } from 'solverbench/kernel/bregman/sparse-system';

export class Parameters {
  /**
   * The weight of the 1-norm. If it is negative, the problem's own is used: 0 for plain equations. `solve` hands any
   * other value on to the problem. @range [-1, inf)
   */
  lam: f64 = -1;
  /** M, the number of blocks of consecutive rows: at most one a row. 0 gives blocks of four rows. @range [0, inf) */
  blocks: i32 = 0;
  /**
   * A block is drawn with probability proportional to L^alpha, where L is its squared spectral norm. Only 0 is proved
   * to converge: more can diverge if the blocks differ in norm. @range [0, 1]
   */
  alpha: f64 = 0;
  /** K, the block steps from one restart to the next. 0 gives the paper's 165 M. @range [0, inf) */
  period: i32 = 0;
  /** Makes the periods K times 1, 2, 1, 4, 1, 2, 1, 8 and so on. */
  doubling: bool = false;
}

const DEFAULT_EPOCHS = 165;
/** Psi moves with the square of the error, so near the end its changes drown in rounding. Such a rise does not count. */
const ROUNDING = 1e-13;

export class Solver {
  private readonly system: SparseSystem;
  private readonly iterate: AcceleratedIterate;
  private readonly firstTheta: f64;
  private readonly period: i64;
  private readonly isDoubling: bool;
  private readonly keptY: Vector;
  private readonly keptD: Vector;
  private readonly x: Vector;
  private keptPsi: f64;
  private theta: f64;
  private stepsLeft: i64;
  private restarts: i64 = 0;
  private rejected: i64 = 0;

  constructor(problem: Problem, parameters: Parameters) {
    const system = new SparseSystem(problem, parameters.lam);
    const sampler = new BlockSampler(system.A, parameters.blocks, parameters.alpha, problem.random);
    const period = parameters.period > 0 ? <i64>parameters.period : DEFAULT_EPOCHS * <i64>sampler.count;
    const x = Vector.zeros(system.A.cols);
    Shrink.all(system.start, system.lam, x);
    this.system = system;
    this.iterate = new AcceleratedIterate(system, sampler);
    this.firstTheta = 1 / sampler.count;
    this.period = period;
    this.isDoubling = parameters.doubling;
    this.keptY = Vector.zeros(system.A.rows);
    this.keptD = system.start;
    this.x = x;
    this.keptPsi = x.normSquared() / 2;
    this.theta = 1 / sampler.count;
    this.stepsLeft = period;
  }

  step(): Status {
    this.iterate.step(this.theta);
    this.theta = nextTheta(this.theta);
    if (--this.stepsLeft == 0) this.restart();
    return Status.Continue;
  }

  answer(): Vector {
    counter('restarts', <f64>this.restarts);
    counter('rejectedRestarts', <f64>this.rejected);
    return this.iterate.answer();
  }

  private restart(): void {
    const iterate = this.iterate;
    iterate.form();
    Shrink.all(iterate.d, this.system.lam, this.x);
    const psi = this.x.normSquared() / 2 - this.system.b.dot(iterate.y);
    if (psi <= this.keptPsi + ROUNDING * abs(this.keptPsi)) {
      this.keptPsi = psi;
      this.keptY.swap(iterate.y);
      this.keptD.swap(iterate.d);
    } else this.rejected++;
    iterate.restart(this.keptY, this.keptD);
    this.theta = this.firstTheta;
    this.restarts++;
    this.stepsLeft = this.isDoubling ? this.period << ctz(this.restarts + 1) : this.period;
  }
}
