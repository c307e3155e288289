import * as blas from '../blas';
import { allocate } from '../memory';
import { Vector } from '../vector';

/** An upper triangular R that gains a column at its end, or loses any, in O(order^2). It is packed by columns. */
@final
export class UpdatedTriangle {
  order: i32 = 0;
  /** After `remove(p)`, entry i, from p up to `order`, is the rotation that was applied to rows i and i + 1. */
  readonly cosines: Vector;
  readonly sines: Vector;
  private packed: usize = 0;
  private capacity: i32 = 0;

  constructor(largestOrder: i32) {
    this.cosines = Vector.zeros(largestOrder);
    this.sines = Vector.zeros(largestOrder);
  }

  /** The new column is the first `order` entries of `above`, then `diagonal`. */
  append(above: Vector, diagonal: f64): void {
    const k = this.order;
    if (k == this.capacity) {
      this.capacity = min(max(64, 2 * k), this.sines.length);
      const grown = allocate(<u64>this.capacity * <u64>(this.capacity + 1) * 4);
      memory.copy(grown, this.packed, this.column(k) - this.packed);
      this.packed = grown;
    }
    memory.copy(this.column(k), above.pointer, (<usize>k) << 3);
    store<f64>(this.column(k) + ((<usize>k) << 3), diagonal);
    this.order = k + 1;
  }

  /** Deletes column p, and restores the triangle by plane rotations. */
  remove(p: i32): void {
    const toSine = this.sines.pointer - this.cosines.pointer;
    this.order--;
    for (let j = p; j < this.order; j++) {
      let from = this.column(j + 1) + ((<usize>p) << 3);
      let to = this.column(j) + ((<usize>p) << 3);
      memory.copy(this.column(j), this.column(j + 1), (<usize>p) << 3);
      let upper = load<f64>(from);
      for (let at = this.cosines.address(p), end = this.cosines.address(j); at < end; at += 8, from += 8, to += 8) {
        const c = load<f64>(at);
        const s = load<f64>(at + toSine);
        const lower = load<f64>(from, 8);
        store<f64>(to, c * upper + s * lower);
        upper = c * lower - s * upper;
      }
      const last = load<f64>(from, 8);
      const length = Math.sqrt(upper * upper + last * last);
      this.cosines[j] = upper / length;
      this.sines[j] = last / length;
      store<f64>(to, length);
    }
  }

  /** x = R^-1 x, on the first `order` entries. */
  solve(x: Vector): void {
    for (let j = this.order - 1; j >= 0; j--) {
      if (x[j] == 0) continue;
      const column = this.column(j);
      const value = x[j] / load<f64>(column + ((<usize>j) << 3));
      x[j] = value;
      blas.axpy(-value, column, x.pointer, j);
    }
  }

  /** x = R^-T x, on the first `order` entries. */
  solveTransposed(x: Vector): void {
    let first = 0;
    while (first < this.order && x[first] == 0) first++;
    for (let j = first; j < this.order; j++) {
      const column = this.column(j);
      const sum = blas.dot(column + ((<usize>first) << 3), x.address(first), j - first);
      x[j] = (x[j] - sum) / load<f64>(column + ((<usize>j) << 3));
    }
  }

  @inline
  private column(j: i32): usize {
    return this.packed + ((<usize>(j * (j + 1))) << 2);
  }
}
