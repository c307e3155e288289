import * as blas from '../blas';
import { Matrix } from '../matrix';
import { Pair } from '../simd';
import { Vector } from '../vector';
import { clearRow, combineRows, multiplyEntries, rowPosition } from './entrywise';
import { Quadratic } from './objective';

/** H = Q diag(W) Q^T, with one sample in each row of Q. H is never formed: a coordinate costs its own row. */
@final
export class FactoredQuadratic extends Quadratic {
  /** W Q^T x at the tracked point. */
  readonly r: Vector;
  /** W Q_j for the pivot j. */
  private readonly pivotRow: Vector;
  private readonly work: Vector;
  private pivot: i32 = 0;
  /** The one value of W, or 0 if it has several. */
  private readonly commonWeight: f64;

  constructor(
    readonly Q: Matrix,
    readonly W: Vector,
    c: Vector,
  ) {
    super(c);
    this.r = Vector.zeros(Q.cols);
    this.pivotRow = Vector.zeros(Q.cols);
    this.work = Vector.zeros(Q.cols);
    let common = Q.cols > 0 ? W[0] : 1;
    for (let k = 1; k < Q.cols; k++) if (W[k] != common) common = 0;
    this.commonWeight = common;
  }

  multiply(d: Vector, w: Vector): void {
    this.weigh(d, this.work);
    this.Q.multiply(this.work, w);
  }

  addColumns(i: i32, s: f64, j: i32, t: f64, g: Vector): void {
    this.work.clear();
    this.addWeightedRow(i, s, this.work);
    this.addWeightedRow(j, t, this.work);
    this.Q.multiplyAdd(1, this.work, 1, g, g);
  }

  diagonal(): Vector {
    if (this.commonWeight != 0) {
      const norms = this.Q.rowNormsSquared();
      norms.scale(this.commonWeight);
      return norms;
    }
    const diagonal = Vector.zeros(this.n);
    this.work.clear();
    for (let i = 0; i < this.n; i++) {
      this.addWeightedRow(i, 1, this.work);
      diagonal[i] = this.Q.rowDot(i, this.work);
      clearRow(this.Q, i, this.work);
    }
    return diagonal;
  }

  track(x: Vector): void {
    this.weigh(x, this.r);
  }

  partial(i: i32): f64 {
    return this.Q.rowDot(i, this.r) - this.c[i];
  }

  move(i: i32, s: f64, j: i32, t: f64): void {
    this.addWeightedRow(i, s, this.r);
    this.addWeightedRow(j, t, this.r);
  }

  setPivot(j: i32): void {
    clearRow(this.Q, this.pivot, this.pivotRow);
    this.addWeightedRow(j, 1, this.pivotRow);
    this.pivot = j;
  }

  cross(i: i32): f64 {
    return this.Q.rowDot(i, this.pivotRow);
  }

  rescale(s: Vector): void {
    for (let i = 0; i < this.n; i++) {
      const p = rowPosition(this.Q, i);
      blas.scale(s[i], this.Q.values.address(p), rowPosition(this.Q, i + 1) - p);
    }
    multiplyEntries(this.c, s, this.c);
  }

  /** z = W Q^T d */
  private weigh(d: Vector, z: Vector): void {
    combineRows(this.Q, d, z);
    if (this.commonWeight != 1) multiplyEntries(z, this.W, z);
  }

  /** z += t W Q_i */
  private addWeightedRow(i: i32, t: f64, z: Vector): void {
    const Q = this.Q;
    const W = this.W;
    if (this.commonWeight != 0) Q.addRow(i, t * this.commonWeight, z);
    else if (Q.isDense) addProducts(t, Q.values.address(i * Q.cols), W.pointer, z);
    else {
      for (let p = Q.rowStart[i], end = Q.rowStart[i + 1]; p < end; p++) {
        const k = Q.column(p);
        z[k] += t * W[k] * Q.values[p];
      }
    }
  }
}

/** z += t x y, entry by entry, where x and y are addresses. */
function addProducts(t: f64, x: usize, y: usize, z: Vector): void {
  const tt = f64x2.splat(t);
  let to = z.pointer;
  for (const end = z.address(z.length & ~3); to < end; to += 32, x += 32, y += 32) {
    v128.store(to, Pair.mulAdd(tt, f64x2.mul(v128.load(x), v128.load(y)), v128.load(to)));
    v128.store(to, Pair.mulAdd(tt, f64x2.mul(v128.load(x, 16), v128.load(y, 16)), v128.load(to, 16)), 16);
  }
  for (const end = z.address(z.length); to < end; to += 8, x += 8, y += 8)
    store<f64>(to, t * (load<f64>(x) * load<f64>(y)) + load<f64>(to));
}
