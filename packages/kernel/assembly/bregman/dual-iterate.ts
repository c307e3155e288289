import { SparseRow } from '../sparse-row';
import { Vector } from '../vector';
import { RowBlocks } from './row-blocks';
import { Shrink } from './shrink';
import { SparseSystem } from './sparse-system';

/** A dual vector y with d = d0 + A^T y, moved by steps that cost the nonzeros of their rows. */
@final
export class DualIterate {
  readonly d: Vector;
  private readonly y: Vector;
  private readonly x: Vector;
  private readonly lam: f64;

  constructor(
    private readonly system: SparseSystem,
    private readonly blocks: RowBlocks,
  ) {
    this.d = system.start;
    this.y = Vector.zeros(system.A.rows);
    this.x = Vector.zeros(system.A.isDense ? system.A.cols : 0);
    this.lam = system.lam;
  }

  /** y_i += weight (target - a_i . S(d)) */
  @inline
  stepOnRow(i: i32, target: f64, weight: f64): void {
    const A = this.blocks.A;
    const d = this.d.pointer;
    const high = f64x2.splat(this.lam);
    const low = f64x2.neg(high);
    let t: f64;
    if (A.isDense) {
      t = weight * (target - Shrink.denseDot(A.values.address(i * A.cols), d, A.cols, low, high));
      A.addRow(i, t, this.d);
    } else {
      const c = this.blocks.columnsOf(i);
      const end = this.blocks.columnsOf(i + 1);
      const v = A.values.address(A.rowStart[i]);
      t = weight * (target - Shrink.sparseDot(c, end, v, d, low, high));
      SparseRow.axpy(t, c, end, v, d);
    }
    this.y[i] += t;
  }

  /** y_I += weight (target_I - A_I S(d)), for the selected block. `target` has an entry for every row of A. */
  stepOnBlock(target: Vector, weight: f64): void {
    const blocks = this.blocks;
    if (this.lam == 0) blocks.multiply(1, this.d);
    else if (blocks.A.isDense) {
      Shrink.all(this.d, this.lam, this.x);
      blocks.multiply(1, this.x);
    } else this.multiplySparse();

    let g = blocks.coefficients.pointer;
    let y = this.y.address(blocks.first);
    for (let b = target.address(blocks.first), end = target.address(blocks.end); b < end; b += 8, g += 8, y += 8) {
      const t = weight * (load<f64>(b) - load<f64>(g));
      store<f64>(g, t);
      store<f64>(y, load<f64>(y) + t);
    }
    blocks.addTransposed(this.d);
  }

  answer(): Vector {
    return this.system.answer(this.d, this.y);
  }

  private multiplySparse(): void {
    const blocks = this.blocks;
    const A = blocks.A;
    const d = this.d.pointer;
    const high = f64x2.splat(this.lam);
    const low = f64x2.neg(high);
    const columns = A.columnOffsets;
    let c = blocks.columnsOf(blocks.first);
    let v = A.values.address(A.rowStart[blocks.first]);
    let row = A.rowStart.pointer + ((<usize>blocks.first) << 2);
    let g = blocks.coefficients.pointer;
    for (const last = blocks.coefficients.address(blocks.end - blocks.first); g < last; g += 8, row += 4) {
      const end = columns + (load<u32>(row, 4) << 2);
      store<f64>(g, Shrink.sparseDot(c, end, v, d, low, high));
      v += (end - c) << 1;
      c = end;
    }
  }
}
