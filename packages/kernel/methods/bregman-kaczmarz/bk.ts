/**
 * Block Bregman-Kaczmarz
 *
 * Block coordinate descent on the dual of min lam |x|_1 + |x|^2 / 2 subject to A x = b. The answer is the soft threshold
 * S of d = A^T y. One iteration is one block step. With a block for each row it is randomized sparse Kaczmarz, and with
 * lam = 0 as well, randomized Kaczmarz.
 *
 * @paper accelerated-bregman-kaczmarz
 * @reference L. Tondji, I. Necoara and D. A. Lorenz, Acceleration and restart for the randomized Bregman-Kaczmarz
 *   method, Linear Algebra and its Applications 699 (2024) 508-538, Algorithm 1.
 * @classes sparse-recovery linear-system
 * @randomized
 * @update d \leftarrow d - \frac{A_I^\top (A_I\, S_\lambda(d) - b_I)}{\|A_I\|_2^2}, \qquad x = S_\lambda(d)
 */
import { Problem, Status, Vector } from 'solverbench/kernel';
import { BlockSampler } from 'solverbench/kernel/bregman/block-sampler';
import { DualIterate } from 'solverbench/kernel/bregman/dual-iterate';
import { SparseSystem } from 'solverbench/kernel/bregman/sparse-system';

export class Parameters {
  /**
   * The weight of the 1-norm. If it is negative, the problem's own is used: 0 for plain equations. `solve` hands any
   * other value on to the problem. @range [-1, inf)
   */
  lam: f64 = -1;
  /** M, the number of blocks of consecutive rows: at most one a row. 0 gives blocks of four rows. @range [0, inf) */
  blocks: i32 = 0;
  /** A block is drawn with probability proportional to L^alpha, where L is its squared spectral norm. @range [0, 1] */
  alpha: f64 = 1;
}

export class Solver {
  private readonly b: Vector;
  private readonly sampler: BlockSampler;
  private readonly iterate: DualIterate;

  constructor(problem: Problem, parameters: Parameters) {
    const system = new SparseSystem(problem, parameters.lam);
    const sampler = new BlockSampler(system.A, parameters.blocks, parameters.alpha, problem.random);
    this.b = system.b;
    this.sampler = sampler;
    this.iterate = new DualIterate(system, sampler.blocks);
  }

  step(): Status {
    const weight = this.sampler.draw();
    const i = this.sampler.blocks.first;
    if (this.sampler.blocks.end == i + 1) this.iterate.stepOnRow(i, this.b[i], weight);
    else this.iterate.stepOnBlock(this.b, weight);
    return Status.Continue;
  }

  answer(): Vector {
    return this.iterate.answer();
  }
}
