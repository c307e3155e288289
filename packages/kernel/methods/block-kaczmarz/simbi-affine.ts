/**
 * Simultaneous block iteration with affine search
 *
 * Our variant of simbi, which is not in its paper. It moves to the point of x + span(d_1, ..., d_q) that is nearest the
 * solutions, where d_s is the step onto block s. Any start will do. One iteration is one cycle. It relies on a
 * consistent system.
 *
 * @paper block-weights
 * @reference T. Nikazad and M. Abbasi, Weights in block iterative methods, whose Algorithm 2.2 it varies.
 * @classes linear-system least-norm
 * @update d_s = A_s^+ (b_s - A_s x), \quad (d_s^\top d_t)\, c = (\|d_s\|^2), \qquad x \leftarrow x + \sum_s c_s d_s
 */
import { breakdown, LinearSystem, Problem, Status, Vector } from 'solverbench/kernel';
import { BestCombination } from 'solverbench/kernel/row-action/best-combination';
import { BlockProjections, fewBlocks } from 'solverbench/kernel/row-action/block-projections';

export class Parameters {
  /** Blocks of consecutive rows. 0 means (m^2 / n)^(1/3), at most 50 unless a block would pass 512 rows. @range [0, inf) */
  blocks: i32 = 0;
}

const CUTOFF = 1e-12;

export class Solver {
  private readonly x: Vector;
  private readonly blocks: BlockProjections;
  private readonly steps: BestCombination;

  constructor(problem: Problem, parameters: Parameters) {
    const system = new LinearSystem(problem);
    const blocks = new BlockProjections(system, parameters.blocks || fewBlocks(system.A));
    this.steps = new BestCombination(blocks.count, system.A.cols);
    this.blocks = blocks;
    this.x = system.x;
  }

  step(): Status {
    for (let s = 0; s < this.blocks.count; s++) {
      const d = this.steps.vectors[s];
      d.clear();
      this.blocks.addStep(s, this.x, 1, d);
      // At unit length, a short step does not pass for a dependent one, and (x* - x) . d is the length it had.
      const length = d.norm();
      if (length > 0) d.scale(1 / length);
      this.steps.products[s] = length;
    }
    if (!isFinite(this.steps.solve(CUTOFF))) return breakdown('the weights overflowed');
    this.steps.addTo(this.x);
    return Status.Continue;
  }

  answer(): Vector {
    return this.x;
  }
}
