import { Matrix } from '../matrix';
import { Vector } from '../vector';

/** A matrix cut into blocks of consecutive rows, with products by one block at a time. */
@final
export class RowBlocks {
  readonly count: i32;
  /** One number for each row of the selected block: what `multiply` writes and `addTransposed` reads. */
  readonly coefficients: Vector;
  /** The selected block holds the rows from `first` up to `end`. */
  first: i32 = 0;
  end: i32 = 0;
  /** Dense only: windows on A that slide to the selected block. Blocks come in at most two heights. */
  private readonly tallWindow: Matrix;
  private readonly shortWindow: Matrix;

  /** The first `longer` blocks have size + 1 rows, and the others `size`, or what is left. */
  private constructor(
    public readonly A: Matrix,
    private readonly size: i32,
    private readonly longer: i32,
  ) {
    const count = (A.rows - longer + size - 1) / size;
    const tallest = size + <i32>(longer > 0);
    const shortest = A.rows - (count - 1) * size - longer;
    this.count = count;
    this.coefficients = Vector.zeros(tallest);
    this.tallWindow = A.isDense ? Matrix.fromValues(tallest, A.cols, A.values.view(0, tallest * A.cols)) : A;
    this.shortWindow = A.isDense ? Matrix.fromValues(shortest, A.cols, A.values.view(0, shortest * A.cols)) : A;
  }

  /** Blocks of `size` rows. The last may be short. */
  static ofSize(A: Matrix, size: i32): RowBlocks {
    return new RowBlocks(A, min(size, A.rows), 0);
  }

  /** `count` blocks, or one for each row if that is fewer, whose sizes differ by at most 1. */
  static nearEqual(A: Matrix, count: i32): RowBlocks {
    count = min(count, A.rows);
    return new RowBlocks(A, A.rows / count, A.rows % count);
  }

  get tallest(): i32 {
    return this.size + <i32>(this.longer > 0);
  }

  @inline
  select(k: i32): void {
    const first = k * this.size + min(k, this.longer);
    this.first = first;
    this.end = min(first + this.size + <i32>(k < this.longer), this.A.rows);
  }

  /** A new vector of each block's squared Frobenius norm. */
  frobeniusNormsSquared(): Vector {
    const ofRows = this.A.rowNormsSquared();
    if (this.count == ofRows.length) return ofRows;
    const norms = Vector.zeros(this.count);
    for (let k = 0; k < this.count; k++) {
      this.select(k);
      for (let i = this.first; i < this.end; i++) norms[k] += ofRows[i];
    }
    return norms;
  }

  /** coefficients = a A_I x */
  multiply(a: f64, x: Vector): void {
    const A = this.A;
    const g = this.coefficients;
    if (A.isDense) {
      this.window().multiplyAdd(a, x, 0, g, g);
      return;
    }
    for (let i = this.first, end = this.end, to = g.pointer; i < end; i++, to += 8) store<f64>(to, a * A.rowDot(i, x));
  }

  /** z += A_I^T coefficients */
  addTransposed(z: Vector): void {
    const A = this.A;
    const g = this.coefficients;
    if (A.isDense) {
      this.window().addTransposed(g, z);
      return;
    }
    for (let i = this.first, end = this.end, from = g.pointer; i < end; i++, from += 8) A.addRow(i, load<f64>(from), z);
  }

  /** Sparse only: the address of the first column entry of row i. */
  @inline
  columnsOf(i: i32): usize {
    return this.A.columnOffsets + ((<usize>this.A.rowStart[i]) << 2);
  }

  private window(): Matrix {
    const rows = this.end - this.first;
    const window = rows == this.tallWindow.rows ? this.tallWindow : this.shortWindow;
    window.values.pointer = this.A.values.address(this.first * window.cols);
    this.coefficients.length = rows;
    return window;
  }
}
