import * as blas from '../blas';
import { SymmetricEigen } from '../dense/symmetric-eigen';
import { Indices } from '../indices';
import { allocate } from '../memory';
import { Vector } from '../vector';
import { Pseudoinverse } from './pseudoinverse';

/** A pivot over its diagonal entry is the squared sine of the angle between a row and the span of those before it. */
const INDEPENDENT_ABOVE = 1e-9;
const DEPENDENT_BELOW = 1e-12;
/** How far a dependent equation may miss, relative to the terms that predict it. */
const CONSISTENT_BELOW = 1e-10;

/**
 * Consecutive equations of a system, with their Gram matrix factored. Dependent equations that the others imply are
 * left out, which changes no projection, and the rest get a Cholesky factor L that skips each row's leading zeros. If
 * the rank is unclear or the equations conflict, all of them stay and get the far dearer pseudoinverse.
 */
@final
export class RowBlock {
  /** The first `size` entries are the rows of A that take part. */
  readonly rows: Indices;
  size: i32 = 0;
  /** Row k of L has widths[k] entries left of its diagonal, at the address starts[k]. */
  private readonly widths: Indices;
  private readonly starts: Indices;
  private readonly inverseDiagonal: Vector;
  private pseudoinverse: Pseudoinverse | null = null;

  constructor(
    private readonly first: i32,
    count: i32,
  ) {
    this.rows = Indices.zeros(count);
    this.widths = Indices.zeros(count);
    this.starts = Indices.zeros(count);
    this.inverseDiagonal = Vector.zeros(count);
  }

  /** `gram` is the block's lower triangle, and `row` and `z` are workspace. */
  factor(gram: Vector, b: Vector, row: Vector, z: Vector, eigen: SymmetricEigen): void {
    if (this.factorByCholesky(gram, b, row, z)) return;
    this.size = this.rows.length;
    for (let k = 0; k < this.size; k++) this.rows[k] = this.first + k;
    const pseudoinverse = new Pseudoinverse(this.size);
    pseudoinverse.factor(gram, DEPENDENT_BELOW, eigen);
    this.pseudoinverse = pseudoinverse;
  }

  /** Turns the residuals of `rows` into the multiples of those rows that make up the projection. */
  solve(r: Vector): void {
    const pseudoinverse = this.pseudoinverse;
    if (pseudoinverse) {
      pseudoinverse.apply(r);
      return;
    }
    this.forwardSolve(0, r);
    for (let k = this.size - 1; k >= 0; k--) {
      const width = this.widths[k];
      const u = r[k] * this.inverseDiagonal[k];
      r[k] = u;
      if (width) blas.axpy(-u, <usize>this.starts[k], r.address(k - width), width);
    }
  }

  /** r = L^-1 r, for an r that is zero before entry `from`. */
  private forwardSolve(from: i32, r: Vector): void {
    for (let k = from; k < this.size; k++) {
      const width = min(this.widths[k], k - from);
      let value = r[k];
      if (width)
        value -= blas.dot(<usize>(this.starts[k] + ((this.widths[k] - width) << 3)), r.address(k - width), width);
      r[k] = value * this.inverseDiagonal[k];
    }
  }

  private factorByCholesky(gram: Vector, b: Vector, row: Vector, z: Vector): bool {
    const count = this.rows.length;
    let zz = 0.0; // z = L^-1 b, whose norm is that of the block's least-norm solution
    for (let i = 0; i < count; i++) {
      const size = this.size;
      const base = i * count - this.first;
      let from = 0;
      while (from < size && gram[base + this.rows[from]] == 0) from++;
      for (let k = from; k < size; k++) row[k] = gram[base + this.rows[k]];
      this.forwardSolve(from, row);
      const width = size - from;
      const entries = row.address(from);
      const diagonal = gram[i * count + i];
      const pivot = diagonal - blas.dot(entries, entries, width);
      const miss = b[this.first + i] - blas.dot(entries, z.address(from), width);
      if (diagonal <= f64.MIN_NORMAL_VALUE) continue;
      if (pivot <= INDEPENDENT_ABOVE * diagonal) {
        if (abs(pivot) > DEPENDENT_BELOW * diagonal) return false;
        if (abs(miss) > CONSISTENT_BELOW * Math.sqrt(diagonal * zz)) return false;
        continue;
      }
      this.rows[size] = this.first + i;
      this.widths[size] = width;
      this.inverseDiagonal[size] = 1 / Math.sqrt(pivot);
      if (width) this.starts[size] = <i32>allocate((<u64>width) << 3);
      memory.copy(<usize>this.starts[size], entries, (<usize>width) << 3);
      z[size] = miss * this.inverseDiagonal[size];
      zz += z[size] * z[size];
      this.size++;
    }
    return true;
  }
}
