/**
 * Accelerated block Bregman-Kaczmarz
 *
 * Accelerated block coordinate descent on the dual of min lam |x|_1 + |x|^2 / 2 subject to A x = b, from theta = 1 / M.
 * One iteration is one block step. The error is not monotone, and has long plateaus while the support changes.
 *
 * @paper accelerated-bregman-kaczmarz
 * @reference L. Tondji, I. Necoara and D. A. Lorenz, Acceleration and restart for the randomized Bregman-Kaczmarz
 *   method, Linear Algebra and its Applications 699 (2024) 508-538, Algorithm 2.
 * @classes sparse-recovery linear-system
 * @randomized
 * @update v = (1 - \theta) y + \theta z, \quad g = \frac{A_I\, S_\lambda(A^\top v) - b_I}{\|A_I\|_2^2}, \quad
 *   y \leftarrow v - U_I g, \quad z \leftarrow z - \frac{U_I g}{M \theta}, \quad
 *   \theta \leftarrow \frac{\sqrt{\theta^4 + 4 \theta^2} - \theta^2}{2}
 */
import { Problem, Status, Vector } from 'solverbench/kernel';
import { AcceleratedIterate, nextTheta } from 'solverbench/kernel/bregman/accelerated-iterate';
import { BlockSampler } from 'solverbench/kernel/bregman/block-sampler';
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
}

export class Solver {
  private readonly iterate: AcceleratedIterate;
  private theta: f64;

  constructor(problem: Problem, parameters: Parameters) {
    const system = new SparseSystem(problem, parameters.lam);
    const sampler = new BlockSampler(system.A, parameters.blocks, parameters.alpha, problem.random);
    this.iterate = new AcceleratedIterate(system, sampler);
    this.theta = 1 / sampler.count;
  }

  step(): Status {
    this.iterate.step(this.theta);
    this.theta = nextTheta(this.theta);
    return Status.Continue;
  }

  answer(): Vector {
    return this.iterate.answer();
  }
}
