import * as blas from '../blas';
import { Indices } from '../indices';
import { Matrix } from '../matrix';
import { allocate } from '../memory';
import { Vector } from '../vector';
import { diagonalOf } from './entries';
import { NonnegativeForm } from './nonnegative-form';

/** What an active-set method needs of G, without building it: a dense A keeps just the rows that have been asked for. */
@final
export class GramRows {
  readonly diagonal: Vector;
  /** A^T if A is sparse, and otherwise null. */
  private readonly columns: Matrix | null;
  /** The address of each kept row, or 0. */
  private readonly kept: Indices;
  private readonly current: Vector;
  private readonly scratch: Vector;

  constructor(private readonly form: NonnegativeForm) {
    const A = form.matrix;
    const columns = form.b && !A.isDense ? A.transposed() : null;
    this.columns = columns;
    this.diagonal = columns ? columns.rowNormsSquared() : form.b ? denseColumnSquares(A) : diagonalOf(A);
    this.kept = Indices.zeros(A.cols);
    this.current = Vector.zeros(A.cols);
    this.scratch = Vector.zeros(A.rows);
  }

  /** Row j of G, valid until the next call. */
  row(j: i32): Vector {
    const A = this.form.matrix;
    const row = this.current;
    const columns = this.columns;
    if (columns) {
      row.clear();
      for (let p = columns.rowStart[j]; p < columns.rowStart[j + 1]; p++)
        A.addRow(columns.column(p), columns.values[p], row);
    } else if (!this.form.b) {
      row.clear();
      A.addRow(j, 1, row);
    } else if (this.kept[j]) row.pointer = <usize>this.kept[j];
    else {
      row.pointer = allocate((<u64>A.cols) << 3);
      this.kept[j] = <i32>row.pointer;
      for (let i = 0; i < A.rows; i++) this.scratch[i] = A.values[i * A.cols + j];
      A.multiplyTransposed(this.scratch, row);
    }
    return row;
  }

  /** w = h - G x, where x is zero but for the first `count` of `support`, whose rows have been asked for. */
  descent(x: Vector, support: Indices, count: i32, w: Vector): void {
    if (this.columns) {
      this.accurateDescent(x, w);
      return;
    }
    w.copyFrom(this.form.h);
    for (let k = 0; k < count; k++) {
      const j = support[k];
      if (this.form.b) blas.axpy(-x[j], <usize>this.kept[j], w.pointer, w.length);
      else this.form.matrix.addRow(j, -x[j], w);
    }
  }

  /** The same from the residual b - A x, which loses less to rounding. */
  accurateDescent(x: Vector, w: Vector): void {
    const b = this.form.b;
    if (b) this.form.matrix.multiplyBothWays(-1, x, 1, b, this.scratch, w);
    else this.form.matrix.residual(x, this.form.h, w);
  }
}

function denseColumnSquares(A: Matrix): Vector {
  const squares = Vector.zeros(A.cols);
  for (let p = A.values.pointer, i = 0; i < A.rows; i++) {
    for (let to = squares.pointer, end = squares.address(A.cols); to < end; to += 8, p += 8) {
      const value = load<f64>(p);
      store<f64>(to, load<f64>(to) + value * value);
    }
  }
  return squares;
}
