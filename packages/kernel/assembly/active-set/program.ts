import { Matrix } from '../matrix';
import { Vector } from '../vector';
import { filled } from './entries';

/**
 * Minimise c.x + x.Hx/2 with lower <= (C x, x) <= upper. Constraints are numbered with the m rows first and the n bounds
 * after them, and so are the multipliers y, for which H x + c = C^T y_rows + y_bounds: positive at a lower limit.
 */
@final
export class Program {
  /** Infinite until they are set. */
  readonly lower: Vector;
  readonly upper: Vector;

  constructor(
    readonly H: Matrix,
    readonly c: Vector,
    readonly C: Matrix,
  ) {
    this.lower = filled(C.rows + c.length, -Infinity);
    this.upper = filled(C.rows + c.length, Infinity);
  }

  /** The value of constraint i at x. */
  @inline
  valueOf(i: i32, x: Vector): f64 {
    return i < this.C.rows ? this.C.rowDot(i, x) : x[i - this.C.rows];
  }

  /** x += t times the normal of constraint i. */
  addNormal(i: i32, t: f64, x: Vector): void {
    if (i < this.C.rows) this.C.addRow(i, t, x);
    else x[i - this.C.rows] += t;
  }

  @inline
  isEquality(i: i32): bool {
    return this.lower[i] == this.upper[i];
  }
}
