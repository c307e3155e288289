/**
 * Simultaneous block iteration with optimal weights
 *
 * Projects y onto every block of rows, and moves to the point of those projections' linear span that is nearest the
 * solution. One iteration is one cycle, which adds q^2 n + O(q^3) operations to the projections. It needs a consistent
 * system and a start at zero.
 *
 * @paper block-weights
 * @reference T. Nikazad and M. Abbasi, Weights in block iterative methods, Algorithm 2.2.
 * @classes linear-system least-norm
 * @update Y_s = y + A_s^+ (b_s - A_s y), \quad (Y_s^\top Y_t)\, c = (Y_s^\top x^*), \qquad y \leftarrow \sum_s c_s Y_s
 */
import { breakdown, LinearSystem, Problem, Status, skip, Vector } from 'solverbench/kernel';
import { BestCombination } from 'solverbench/kernel/row-action/best-combination';
import { BlockProjections, fewBlocks } from 'solverbench/kernel/row-action/block-projections';

export class Parameters {
  /** Blocks of consecutive rows. 0 means (m^2 / n)^(1/3), at most 50 unless a block would pass 512 rows. @range [0, inf) */
  blocks: i32 = 0;
}

export class Solver {
  private readonly y: Vector;
  private readonly blocks: BlockProjections;
  private readonly span: BestCombination;
  /** x* . y */
  private e: f64 = 0;

  constructor(problem: Problem, parameters: Parameters) {
    const system = new LinearSystem(problem);
    if (system.x.maxAbs() > 0) skip('it must start at zero, where the inner product with the solution is known');
    const blocks = new BlockProjections(system, parameters.blocks || fewBlocks(system.A));
    this.y = system.x;
    this.blocks = blocks;
    this.span = new BestCombination(blocks.count, system.A.cols);
  }

  step(): Status {
    const q = this.blocks.count;
    for (let s = 0; s < q; s++) {
      const Y = this.span.vectors[s];
      Y.copyFrom(this.y);
      this.blocks.addStep(s, this.y, 1, Y);
      this.span.products[s] = this.e + this.blocks.solutionDotStep(s);
    }
    // Every Y_s tends to the solution, so their Gram matrix tends to rank one.
    this.e = this.span.solve(<f64>q * f64.EPSILON);
    if (!isFinite(this.e)) return breakdown('the weights overflowed');
    this.y.clear();
    this.span.addTo(this.y);
    return Status.Continue;
  }

  answer(): Vector {
    return this.y;
  }
}
