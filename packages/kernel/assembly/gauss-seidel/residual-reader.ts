import { Matrix } from '../matrix';
import { Vector } from '../vector';

/** An update of a column costs about this many times as much, entry for entry, as a product with a row. */
const UPDATE_COST: f64 = 1.4;
/** A kept residual is recomputed after this many moves for each column, which adds about 2% to the work. */
const SWEEPS_PER_REFRESH: i64 = 32;

/** The share of draws that move x in a system of inequalities, roughly: the others find their row satisfied. */
export const VIOLATED_SHARE: f64 = 0.25;

/** Whether the row of a typical entry is dearer to read than its column is to update, `movingShare` of the time. */
function prefersColumns(A: Matrix, movingShare: f64): bool {
  if (A.isDense) return UPDATE_COST * movingShare * <f64>A.rows < <f64>A.cols;
  const lengths = Vector.zeros(A.cols);
  for (let p = 0; p < A.values.length; p++) lengths[A.column(p)] += 1;
  let rowSquares = 0.0;
  for (let i = 0; i < A.rows; i++) {
    const length = <f64>(A.rowStart[i + 1] - A.rowStart[i]);
    rowSquares += length * length;
  }
  return UPDATE_COST * movingShare * lengths.normSquared() < rowSquares;
}

/**
 * Gives single entries of b - A x to a method that changes one variable at a time. It multiplies by the row when asked,
 * or, where columns are the shorter, keeps the whole residual up to date.
 */
@final
export class ResidualReader {
  private readonly isKept: bool;
  private readonly columns: Matrix;
  private readonly r: Vector;
  private movesLeft: i64 = 0;

  constructor(
    private readonly A: Matrix,
    private readonly b: Vector,
    readonly x: Vector,
    movingShare: f64 = 1,
  ) {
    const isKept = prefersColumns(A, movingShare);
    this.isKept = isKept;
    this.columns = isKept ? A.transposed() : A;
    this.r = Vector.zeros(isKept ? A.rows : 0);
    this.refresh();
  }

  /** b_i - a_i . x */
  @inline
  at(i: i32): f64 {
    return this.isKept ? this.r[i] : this.b[i] - this.A.rowDot(i, this.x);
  }

  /** x_j += t */
  @inline
  move(j: i32, t: f64): void {
    this.x[j] += t;
    if (this.isKept) {
      this.columns.addRow(j, -t, this.r);
      if (--this.movesLeft == 0) this.refresh();
    }
  }

  /** Call it after any other change to x. */
  refresh(): void {
    if (this.isKept) this.A.residual(this.x, this.b, this.r);
    this.movesLeft = SWEEPS_PER_REFRESH * <i64>this.A.cols;
  }
}
