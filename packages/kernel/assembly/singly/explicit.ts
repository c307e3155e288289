import { Matrix } from '../matrix';
import { Vector } from '../vector';
import { clearRow, combineRows, multiplyEntries, rowPosition } from './entrywise';
import { Quadratic } from './objective';

/** A symmetric Hessian that is stored, sparse or dense. */
@final
export class ExplicitQuadratic extends Quadratic {
  private readonly pivotRow: Vector;
  private pivot: i32 = 0;

  constructor(
    readonly H: Matrix,
    c: Vector,
  ) {
    super(c);
    this.pivotRow = Vector.zeros(c.length);
  }

  get isDiagonal(): bool {
    const H = this.H;
    for (let i = 0; i < H.rows; i++) {
      for (let p = rowPosition(H, i), end = rowPosition(H, i + 1); p < end; p++)
        if (this.columnAt(i, p) != i && H.values[p] != 0) return false;
    }
    return true;
  }

  multiply(d: Vector, w: Vector): void {
    combineRows(this.H, d, w);
  }

  addColumns(i: i32, s: f64, j: i32, t: f64, g: Vector): void {
    this.H.addRow(i, s, g);
    this.H.addRow(j, t, g);
  }

  diagonal(): Vector {
    const H = this.H;
    const diagonal = Vector.zeros(H.rows);
    for (let i = 0; i < H.rows; i++) {
      if (H.isDense) diagonal[i] = H.values[i * H.cols + i];
      else for (let p = H.rowStart[i]; p < H.rowStart[i + 1]; p++) if (H.column(p) == i) diagonal[i] = H.values[p];
    }
    return diagonal;
  }

  setPivot(j: i32): void {
    if (this.H.isDense) {
      this.pivotRow.pointer = this.H.values.address(j * this.n);
      return;
    }
    clearRow(this.H, this.pivot, this.pivotRow);
    this.H.addRow(j, 1, this.pivotRow);
    this.pivot = j;
  }

  cross(i: i32): f64 {
    return this.pivotRow[i];
  }

  rescale(s: Vector): void {
    const H = this.H;
    for (let i = 0; i < H.rows; i++) {
      for (let p = rowPosition(H, i), end = rowPosition(H, i + 1); p < end; p++)
        H.values[p] *= s[i] * s[this.columnAt(i, p)];
    }
    multiplyEntries(this.c, s, this.c);
  }

  @inline
  private columnAt(i: i32, p: i32): i32 {
    return this.H.isDense ? p - i * this.n : this.H.column(p);
  }
}
