import * as blas from '../blas';
import { Indices } from '../indices';
import { allocate } from '../memory';
import { Vector } from '../vector';

/** A pivot below this share of its diagonal entry is mostly rounding error. */
const SMALLEST_PIVOT: f64 = 1e-12;

/**
 * Solves symmetric positive definite systems of changing order in one workspace: `reset`, fill in the lower triangle,
 * `factor`, `solve`. Zeros at the start of a row stay zero in the factor and are skipped, so a nearly diagonal matrix
 * is cheap.
 */
@final
export class Cholesky {
  private order: i32 = 0;
  /** The lower triangle, packed by rows. Once factored it holds L, with 1 / l_ii on the diagonal. */
  private packed: usize = 0;
  /** The first column of each row that may be nonzero. Its length is the largest order that fits. */
  private starts: Indices = new Indices(0, 0);

  /** Starts a zero matrix. */
  reset(order: i32): void {
    if (order > this.starts.length) {
      const capacity = max(order, this.starts.length + (this.starts.length >> 1));
      this.starts = Indices.zeros(capacity);
      this.packed = allocate(<u64>capacity * <u64>(capacity + 1) * 4);
    }
    this.order = order;
    memory.fill(this.packed, 0, this.row(order) - this.packed);
    for (let i = 0; i < order; i++) this.starts[i] = i;
  }

  /** Entry (i, j) += value, for j <= i. */
  @inline
  add(i: i32, j: i32, value: f64): void {
    const entry = this.row(i) + ((<usize>j) << 3);
    store<f64>(entry, load<f64>(entry) + value);
    if (j < this.starts[i]) this.starts[i] = j;
  }

  /** The address of the i + 1 entries of row i, for a caller that writes them all. */
  @inline
  fullRow(i: i32): usize {
    this.starts[i] = 0;
    return this.row(i);
  }

  /** False if the matrix is not positive definite to working precision. */
  factor(): bool {
    const starts = this.starts;
    for (let i = 0; i < this.order; i++) {
      const row = this.row(i);
      const start = starts[i];
      let diagonal = row + ((<usize>start) << 3);
      let squares = 0.0;
      for (let j = start, above = this.row(start); j < i; j++, above += (<usize>j) << 3, diagonal += 8) {
        const first = max(start, starts[j]);
        let value = load<f64>(diagonal);
        if (first < j) value -= blas.dot(row + ((<usize>first) << 3), above + ((<usize>first) << 3), j - first);
        value *= load<f64>(above + ((<usize>j) << 3));
        store<f64>(diagonal, value);
        squares += value * value;
      }
      const pivot = load<f64>(diagonal) - squares;
      if (!(pivot > SMALLEST_PIVOT * load<f64>(diagonal))) return false;
      store<f64>(diagonal, 1 / Math.sqrt(pivot));
    }
    return true;
  }

  /** Overwrites the first `order` entries of b with the solution. */
  solve(b: Vector): void {
    for (let i = 0; i < this.order; i++) {
      const start = this.starts[i];
      const row = this.row(i);
      if (start < i) b[i] -= blas.dot(row + ((<usize>start) << 3), b.address(start), i - start);
      b[i] *= load<f64>(row + ((<usize>i) << 3));
    }
    for (let i = this.order - 1; i >= 0; i--) {
      const start = this.starts[i];
      const row = this.row(i);
      b[i] *= load<f64>(row + ((<usize>i) << 3));
      if (start < i) blas.axpy(-b[i], row + ((<usize>start) << 3), b.address(start), i - start);
    }
  }

  @inline
  private row(i: i32): usize {
    return this.packed + ((<usize>(i * (i + 1))) << 2);
  }
}
