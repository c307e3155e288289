import * as blas from '../blas';
import { Matrix } from '../matrix';
import { Vector } from '../vector';
import { multiplyEntries } from './entrywise';
import { Quadratic } from './objective';

/**
 * H = G diag(D) G^T, where G is a product of a few reflections I - 2 p p^T. A reflection on both sides of M adds
 * p q^T + q p^T with q = 2 (p.Mp) p - 2 M p, so H is kept as a diagonal plus such terms, and a coordinate costs O(1).
 */
@final
export class ReflectedQuadratic extends Quadratic {
  /** The rows p_1, q_1, p_2, q_2, ...: the partner of row k is row k ^ 1. */
  private readonly terms: Matrix;
  /** The factor of each row in H x, at the tracked point. */
  private readonly factors: Vector;
  private readonly pivotFactors: Vector;
  private readonly work: Vector;
  private x: Vector;

  constructor(
    private readonly D: Vector,
    reflectors: Matrix,
    c: Vector,
  ) {
    super(c);
    const n = c.length;
    const count = 2 * reflectors.rows;
    this.terms = Matrix.zeros(count, n);
    this.factors = Vector.zeros(count);
    this.pivotFactors = Vector.zeros(count);
    this.work = Vector.zeros(count);
    this.x = c;
    for (let k = 0; k < count; k += 2) {
      const p = reflectors.values.view((k >> 1) * n, n);
      const q = Vector.zeros(n);
      this.multiply(p, q);
      q.axpby(2 * p.dot(q), p, -2);
      this.terms.values.view(k * n, n).copyFrom(p);
      this.terms.values.view((k + 1) * n, n).copyFrom(q);
    }
  }

  multiply(d: Vector, w: Vector): void {
    this.findFactors(d, this.work);
    multiplyEntries(this.D, d, w);
    this.terms.addTransposed(this.work, w);
  }

  addColumns(i: i32, s: f64, j: i32, t: f64, g: Vector): void {
    this.work.clear();
    this.addFactors(i, s, this.work);
    this.addFactors(j, t, this.work);
    this.terms.addTransposed(this.work, g);
    g[i] += s * this.D[i];
    g[j] += t * this.D[j];
  }

  diagonal(): Vector {
    const diagonal = this.D.clone();
    const values = this.terms.values;
    const n = this.n;
    for (let start = 0; start < values.length; start += 2 * n) {
      for (let i = 0; i < n; i++) diagonal[i] += 2 * values[start + i] * values[start + n + i];
    }
    return diagonal;
  }

  track(x: Vector): void {
    this.x = x;
    this.findFactors(x, this.factors);
  }

  partial(i: i32): f64 {
    return this.D[i] * this.x[i] + this.combine(i, this.factors) - this.c[i];
  }

  move(i: i32, s: f64, j: i32, t: f64): void {
    this.addFactors(i, s, this.factors);
    this.addFactors(j, t, this.factors);
  }

  setPivot(j: i32): void {
    this.pivotFactors.clear();
    this.addFactors(j, 1, this.pivotFactors);
  }

  cross(i: i32): f64 {
    return this.combine(i, this.pivotFactors);
  }

  rescale(s: Vector): void {
    for (let k = 0; k < this.terms.rows; k++) {
      const row = this.terms.values.view(k * this.n, this.n);
      multiplyEntries(row, s, row);
    }
    for (let i = 0; i < this.n; i++) this.D[i] *= s[i] * s[i];
    multiplyEntries(this.c, s, this.c);
  }

  private findFactors(d: Vector, factors: Vector): void {
    for (let k = 0; k < factors.length; k++)
      factors[k ^ 1] = blas.dot(this.terms.values.address(k * this.n), d.pointer, this.n);
  }

  /** Adds the factors of t e_i. */
  @inline
  private addFactors(i: i32, t: f64, factors: Vector): void {
    const stride = (<usize>this.n) << 3;
    let entry = this.terms.values.address(i);
    for (let f = factors.pointer, end = factors.address(factors.length); f < end; f += 16, entry += 2 * stride) {
      store<f64>(f, load<f64>(f) + t * load<f64>(entry + stride));
      store<f64>(f, load<f64>(f, 8) + t * load<f64>(entry), 8);
    }
  }

  /** Entry i of the rows' sum with these factors. */
  @inline
  private combine(i: i32, factors: Vector): f64 {
    const stride = (<usize>this.n) << 3;
    let entry = this.terms.values.address(i);
    let sum = 0.0;
    for (let f = factors.pointer, end = factors.address(factors.length); f < end; f += 16, entry += 2 * stride)
      sum += load<f64>(f) * load<f64>(entry) + load<f64>(f, 8) * load<f64>(entry + stride);
    return sum;
  }
}
