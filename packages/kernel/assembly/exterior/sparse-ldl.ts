import * as blas from '../blas';
import { Indices } from '../indices';
import { Matrix } from '../matrix';
import { symmetricOrdering } from '../ordering/fill-reducing';
import { skip } from '../status';
import { Vector } from '../vector';

const LARGEST_FILL: i64 = 60000000;
/** A pivot below this share of its diagonal entry is mostly rounding error. */
const SMALLEST_PIVOT: f64 = 1e-12;

/**
 * L D L^T of the principal submatrices of one sparse symmetric matrix, each with a diagonal of its own, under one
 * ordering and in one workspace. It does not pivot, so they must be positive definite or quasi-definite.
 */
@final
export class SparseLdl {
  private readonly order: Indices;
  /** The step at which each index is eliminated, or -1 if it is left out. */
  private readonly stepOf: Indices;
  private readonly parent: Indices;
  private readonly seenAt: Indices;
  private readonly reach: Indices;
  /** The positions of each column of L. From `run` on, its rows are consecutive. */
  private readonly begin: Indices;
  private readonly run: Indices;
  private readonly end: Indices;
  private rows: Indices = new Indices(0, 0);
  private values: Vector = new Vector(0, 0);
  private readonly pivots: Vector;
  private readonly x: Vector;
  /** The room that each index needs for its column, whichever others are left out. */
  private readonly room: Indices;
  private size: i32 = 0;

  constructor(private readonly A: Matrix) {
    const n = A.rows;
    this.order = symmetricOrdering(A, A);
    this.stepOf = Indices.zeros(n);
    this.parent = Indices.zeros(n);
    this.seenAt = Indices.zeros(n);
    this.reach = Indices.zeros(n);
    this.begin = Indices.zeros(n + 1);
    this.run = Indices.zeros(n);
    this.end = Indices.zeros(n);
    this.pivots = Vector.zeros(n);
    this.x = Vector.zeros(n);
    this.room = Indices.zeros(n);
    this.stepOf.fill(-1);
    let fill: i64 = 0;
    for (let k = 0; k < n; k++) {
      const top = this.scatterRow(this.order[k], k);
      for (let p = top; p < n; p++) this.room[this.order[this.reach[p]]] += 1;
      fill += n - top;
      if (fill > LARGEST_FILL) skip('the sparse factor would not fit in memory');
    }
    this.rows = Indices.zeros(<i32>fill);
    this.values = Vector.zeros(<i32>fill);
  }

  /**
   * Factors with `diagonal` in place of the matrix's own, leaving out each index at which it is infinite. A pivot that
   * is lost to rounding is replaced by a small one of the diagonal's sign, and the result is then false.
   */
  factor(diagonal: Vector): bool {
    const n = this.A.rows;
    const x = this.x;
    let isSound = true;
    let k = 0;
    x.clear();
    this.stepOf.fill(-1);
    for (let position = 0; position < n; position++) {
      const i = this.order[position];
      if (!isFinite(diagonal[i])) continue;
      let pivot = diagonal[i];
      let terms = abs(pivot);
      for (let p = this.scatterRow(i, k); p < n; p++) {
        const j = this.reach[p];
        const value = x[j];
        x[j] = 0;
        this.subtractColumn(j, value);
        const l = value / this.pivots[j];
        pivot -= l * value;
        terms += abs(l * value);
        const at = this.end[j];
        if (at > this.run[j] && this.rows[at - 1] != k - 1) this.run[j] = at;
        this.rows[at] = k;
        this.values[at] = l;
        this.end[j] = at + 1;
      }
      const size = diagonal[i] < 0 ? -pivot : pivot;
      if (!(size > SMALLEST_PIVOT * abs(diagonal[i]))) isSound = false;
      const least = f64.EPSILON * terms;
      this.pivots[k] = size > least ? pivot : copysign(max(-size, 10 * least), diagonal[i]);
      this.run[k] = this.begin[k];
      this.end[k] = this.begin[k];
      this.begin[k + 1] = this.begin[k] + this.room[i];
      k++;
    }
    this.size = k;
    return isSound;
  }

  /** Overwrites b with the solution, which is zero at the indices left out. */
  solve(b: Vector): void {
    const x = this.x;
    for (let i = 0; i < b.length; i++) if (this.stepOf[i] >= 0) x[this.stepOf[i]] = b[i];
    for (let j = 0; j < this.size; j++) this.subtractColumn(j, x[j]);
    for (let j = this.size - 1; j >= 0; j--) {
      const run = this.run[j];
      let sum = x[j] / this.pivots[j];
      for (let p = this.begin[j]; p < run; p++) sum -= this.values[p] * x[this.rows[p]];
      if (run < this.end[j]) sum -= blas.dot(this.values.address(run), x.address(this.rows[run]), this.end[j] - run);
      x[j] = sum;
    }
    for (let i = 0; i < b.length; i++) b[i] = this.stepOf[i] >= 0 ? x[this.stepOf[i]] : 0;
  }

  /** x -= t L[:, j] */
  private subtractColumn(j: i32, t: f64): void {
    const x = this.x.pointer;
    const run = this.run[j];
    let row = this.rows.pointer + ((<usize>this.begin[j]) << 2);
    let value = this.values.address(this.begin[j]);
    for (const last = this.values.address(run); value < last; value += 8, row += 4) {
      const to = x + (load<usize>(row) << 3);
      store<f64>(to, load<f64>(to) - t * load<f64>(value));
    }
    if (run < this.end[j]) blas.axpy(-t, value, x + (load<usize>(row) << 3), this.end[j] - run);
  }

  /**
   * Makes index i step k, copies its row into x, and extends the elimination tree. The pattern of row k of L is left
   * at the end of `reach`, children first, from the position returned.
   */
  private scatterRow(i: i32, k: i32): i32 {
    const A = this.A;
    const reach = this.reach;
    let top = A.rows;
    this.parent[k] = -1;
    this.seenAt[k] = k;
    for (let p = A.rowStart[i], end = A.rowStart[i + 1]; p < end; p++) {
      let j = this.stepOf[A.column(p)];
      if (j < 0) continue;
      this.x[j] = A.values[p];
      let length = 0;
      for (; this.seenAt[j] != k; j = this.parent[j]) {
        if (this.parent[j] < 0) this.parent[j] = k;
        this.seenAt[j] = k;
        reach[length++] = j;
      }
      while (length > 0) reach[--top] = reach[--length];
    }
    this.stepOf[i] = k;
    return top;
  }
}
