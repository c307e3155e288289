import { AliasTable } from '../alias-table';
import { Matrix } from '../matrix';
import { Random } from '../random';
import { Vector } from '../vector';
import { RowBlocks } from './row-blocks';
import { SpectralNorms } from './spectral-norms';

const DEFAULT_ROWS_PER_BLOCK = 4;

/** Near-equal blocks of rows, drawn with probability proportional to L^alpha, where L = |A_I|_2^2. */
@final
export class BlockSampler {
  readonly blocks: RowBlocks;
  /** M, the number of blocks that can be drawn: an empty one never is. */
  readonly count: f64;
  private readonly inverseNorms: Vector;
  private readonly table: AliasTable;

  /** A `count` of 0 gives blocks of about four rows. */
  constructor(
    A: Matrix,
    count: i32,
    alpha: f64,
    private readonly random: Random,
  ) {
    const blocks = RowBlocks.nearEqual(A, count > 0 ? count : (A.rows - 1) / DEFAULT_ROWS_PER_BLOCK + 1);
    const weights = SpectralNorms.squared(blocks);
    const inverseNorms = weights.reciprocals();
    let drawable = 0;
    for (let k = 0; k < weights.length; k++) {
      if (inverseNorms[k] > 0) drawable++;
      if (inverseNorms[k] == 0) weights[k] = 0;
      else if (alpha != 1) weights[k] = alpha == 0 ? 1 : weights[k] ** alpha;
    }
    this.blocks = blocks;
    this.count = max(drawable, 1);
    this.inverseNorms = inverseNorms;
    this.table = new AliasTable(weights);
  }

  /** Selects a random block, and returns its 1 / L. */
  @inline
  draw(): f64 {
    const k = this.table.draw(this.random);
    this.blocks.select(k);
    return this.inverseNorms[k];
  }
}
