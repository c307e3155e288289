/**
 * Bregman-Kaczmarz with Nesterov's acceleration
 *
 * Nesterov's accelerated coordinate descent on the dual, without strong convexity. It takes the step of arbk, and
 * differs only in its first theta. One iteration is one block step.
 *
 * @paper accelerated-bregman-kaczmarz
 * @reference L. Tondji, I. Necoara and D. A. Lorenz, Acceleration and restart for the randomized Bregman-Kaczmarz
 *   method, Linear Algebra and its Applications 699 (2024) 508-538, where it is a baseline.
 * @classes sparse-recovery linear-system
 * @randomized
 * @update c \leftarrow \tfrac12 \left(1/M + \sqrt{1/M^2 + 4 c^2}\right), \qquad \text{then the step of arbk with }
 *   \theta = \frac{1}{M c}
 */
import { Problem, Status, Vector } from 'solverbench/kernel';
import { AcceleratedIterate } from 'solverbench/kernel/bregman/accelerated-iterate';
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
  /** Whether c is squared under the root, as it must be for any acceleration. */
  squared: bool = true;
}

export class Solver {
  private readonly iterate: AcceleratedIterate;
  private readonly isSquared: bool;
  /** 1 / M */
  private readonly share: f64;
  private c: f64;

  constructor(problem: Problem, parameters: Parameters) {
    const system = new SparseSystem(problem, parameters.lam);
    const sampler = new BlockSampler(system.A, parameters.blocks, parameters.alpha, problem.random);
    this.iterate = new AcceleratedIterate(system, sampler);
    this.isSquared = parameters.squared;
    this.share = 1 / sampler.count;
    this.c = 0.5 / sampler.count;
  }

  step(): Status {
    const share = this.share;
    this.c = 0.5 * (share + Math.sqrt(share * share + 4 * (this.isSquared ? this.c * this.c : this.c)));
    this.iterate.step(share / this.c);
    return Status.Continue;
  }

  answer(): Vector {
    return this.iterate.answer();
  }
}
