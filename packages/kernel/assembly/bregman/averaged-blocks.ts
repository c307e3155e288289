import { AliasTable } from '../alias-table';
import { Matrix } from '../matrix';
import { Random } from '../random';
import { Vector } from '../vector';
import { RowBlocks } from './row-blocks';
import { SpectralNorms } from './spectral-norms';

/** Blocks of tau rows, drawn with probability proportional to their squared Frobenius norm F. */
@final
export class AveragedBlocks {
  readonly blocks: RowBlocks;
  /** Each block's step length: the relaxation over F, or 0 for an empty block. */
  readonly weights: Vector;
  private readonly norms: Vector;
  private readonly table: AliasTable;

  constructor(
    A: Matrix,
    tau: i32,
    private readonly random: Random,
  ) {
    const blocks = RowBlocks.ofSize(A, tau);
    const norms = blocks.frobeniusNormsSquared();
    this.blocks = blocks;
    this.norms = norms;
    this.weights = norms.reciprocals();
    this.table = new AliasTable(norms);
  }

  /** The largest sigma_max(block)^2 / F, which lies from 1 / tau to 1; or `floor`, if that is larger. */
  beta(floor: f64 = 0): f64 {
    return SpectralNorms.largestShare(this.blocks, this.norms, max(floor, 1 / <f64>this.blocks.tallest));
  }

  relax(factor: f64): void {
    if (factor != 1) this.weights.scale(factor);
  }

  @inline
  draw(): i32 {
    return this.table.draw(this.random);
  }
}
