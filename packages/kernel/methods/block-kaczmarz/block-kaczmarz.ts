/**
 * Block Kaczmarz
 *
 * Projects onto the solutions of each block of rows in turn. A block may have dependent rows. One iteration is one
 * cycle over all blocks, and their Gram matrices are factored once, during set-up.
 *
 * @paper block-weights
 * @reference T. Nikazad and M. Abbasi, Weights in block iterative methods, Algorithm 4.2.
 * @classes linear-system least-norm
 * @update x \leftarrow x + w\, A_s^\top (A_s A_s^\top)^+ (b_s - A_s x), \qquad s = 1, \dots, q
 */
import { LinearSystem, Problem, Status, Vector } from 'solverbench/kernel';
import { BlockProjections } from 'solverbench/kernel/row-action/block-projections';

const DEFAULT_BLOCK_ROWS = 16;

export class Parameters {
  /** Blocks of consecutive rows. 0 means one for every 16 rows. @range [0, inf) */
  blocks: i32 = 0;
  /** The relaxation. @range (0, 2) */
  w: f64 = 1;
}

export class Solver {
  private readonly x: Vector;
  private readonly blocks: BlockProjections;
  private readonly w: f64;

  constructor(problem: Problem, parameters: Parameters) {
    const system = new LinearSystem(problem);
    this.x = system.x;
    this.blocks = new BlockProjections(system, parameters.blocks || (system.A.rows - 1) / DEFAULT_BLOCK_ROWS + 1);
    this.w = parameters.w;
  }

  step(): Status {
    for (let s = 0; s < this.blocks.count; s++) this.blocks.addStep(s, this.x, this.w, this.x);
    return Status.Continue;
  }

  answer(): Vector {
    return this.x;
  }
}
