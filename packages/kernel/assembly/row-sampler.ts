import { AliasTable } from './alias-table';
import { Matrix } from './matrix';
import { Random } from './random';
import { Vector } from './vector';

/** Draws row i with probability |a_i|^2 / |A|_F^2, and keeps the weights that project onto the rows. */
@final
export class RowSampler {
  /** 1 / |a_i|^2, or 0 for an empty row. */
  readonly inverseNorms: Vector;
  private readonly table: AliasTable;

  constructor(
    A: Matrix,
    private readonly random: Random,
  ) {
    const norms = A.rowNormsSquared();
    this.inverseNorms = norms.reciprocals();
    this.table = new AliasTable(norms);
  }

  @inline
  draw(): i32 {
    return this.table.draw(this.random);
  }
}
