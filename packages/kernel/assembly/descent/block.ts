import { Indices } from '../indices';
import { Matrix } from '../matrix';
import { Pair } from '../simd';
import { Vector } from '../vector';

/** A set J of columns, with a number for each: first its entry of the gradient, and then its step. */
@final
export class Block {
  readonly columns: Indices;
  /** d[k] belongs to columns[k]. */
  readonly d: Vector;
  size: i32 = 0;

  constructor(capacity: i32) {
    this.columns = Indices.zeros(capacity);
    this.d = Vector.zeros(capacity);
  }

  @inline
  push(j: i32, value: f64): void {
    const k = this.size++;
    this.columns[k] = j;
    this.d[k] = value;
  }

  /** x_J += a d */
  addTo(a: f64, x: Vector): void {
    const columns = this.columns;
    const d = this.d;
    for (let k = 0, size = this.size; k < size; k++) x[columns[k]] += a * d[k];
  }

  /** y += a (the rows J of M)^T weights */
  addRows(M: Matrix, a: f64, weights: Vector, y: Vector): void {
    let k = 0;
    if (M.isDense) for (; k + 4 <= this.size; k += 4) this.addFourRows(M, k, a, weights, y);
    for (; k < this.size; k++) M.addRow(this.columns[k], a * weights[k], y);
  }

  /** Each load and store of y serves four rows. */
  private addFourRows(M: Matrix, k: i32, a: f64, weights: Vector, y: Vector): void {
    const n = M.cols;
    let p = M.values.address(this.columns[k] * n);
    let q = M.values.address(this.columns[k + 1] * n);
    let r = M.values.address(this.columns[k + 2] * n);
    let s = M.values.address(this.columns[k + 3] * n);
    const wp = f64x2.splat(a * weights[k]);
    const wq = f64x2.splat(a * weights[k + 1]);
    const wr = f64x2.splat(a * weights[k + 2]);
    const ws = f64x2.splat(a * weights[k + 3]);
    let to = y.pointer;
    for (const end = y.address(n & ~7); to < end; to += 64, p += 64, q += 64, r += 64, s += 64) {
      const y0 = Pair.mulAdd(wp, v128.load(p), Pair.mulAdd(wq, v128.load(q), v128.load(to)));
      v128.store(to, Pair.mulAdd(wr, v128.load(r), Pair.mulAdd(ws, v128.load(s), y0)));
      const y1 = Pair.mulAdd(wp, v128.load(p, 16), Pair.mulAdd(wq, v128.load(q, 16), v128.load(to, 16)));
      v128.store(to, Pair.mulAdd(wr, v128.load(r, 16), Pair.mulAdd(ws, v128.load(s, 16), y1)), 16);
      const y2 = Pair.mulAdd(wp, v128.load(p, 32), Pair.mulAdd(wq, v128.load(q, 32), v128.load(to, 32)));
      v128.store(to, Pair.mulAdd(wr, v128.load(r, 32), Pair.mulAdd(ws, v128.load(s, 32), y2)), 32);
      const y3 = Pair.mulAdd(wp, v128.load(p, 48), Pair.mulAdd(wq, v128.load(q, 48), v128.load(to, 48)));
      v128.store(to, Pair.mulAdd(wr, v128.load(r, 48), Pair.mulAdd(ws, v128.load(s, 48), y3)), 48);
    }
    for (const end = y.address(n); to < end; to += 8, p += 8, q += 8, r += 8, s += 8) {
      const half = Pair.mulAdd(wp, v128.load64_zero(p), Pair.mulAdd(wq, v128.load64_zero(q), v128.load64_zero(to)));
      v128.store64_lane(to, Pair.mulAdd(wr, v128.load64_zero(r), Pair.mulAdd(ws, v128.load64_zero(s), half)), 0);
    }
  }
}
