import { DenseProduct } from '../dense/product';
import { DENSE_ENTRY, rowCost, SPARSE_ENTRY } from '../descent/costs';
import { sparseGram } from '../descent/gram-matrix';
import { Indices } from '../indices';
import { Matrix } from '../matrix';
import { skip } from '../status';
import { Vector } from '../vector';

/** `auto` builds no A^T A with more entries than this, unless the problem has as many. */
const AFFORDABLE_ENTRIES: f64 = 1e7;
const LARGEST_ENTRIES: f64 = 2.5e8;
/** A matrix that is fuller than this is cheaper to use when stored dense. */
const DENSE_SHARE: f64 = 0.25;

const isFull = (entries: f64, n: f64): bool => entries > DENSE_SHARE * n * n;

/** The number of products that make up A^T A. */
function productsIn(A: Matrix): f64 {
  if (A.isDense) return <f64>A.values.length * <f64>A.cols;
  let products = 0.0;
  for (let i = 0; i < A.rows; i++) {
    const length = <f64>(A.rowStart[i + 1] - A.rowStart[i]);
    products += length * length;
  }
  return products;
}

/** An upper bound on the entries of A^T A. */
function gramEntries(A: Matrix): f64 {
  const n = <f64>A.cols;
  return A.isDense ? n * n : min(n * n, productsIn(A) - <f64>A.values.length + n);
}

function gramOf(A: Matrix, columns: Matrix): Matrix {
  const entries = gramEntries(A);
  if (entries > LARGEST_ENTRIES) skip('A^T A would not fit in memory; use form=matrix-free');
  if (!A.isDense) {
    const sparse = sparseGram(A, columns, <i32>entries);
    return isFull(sparse.values.length, A.cols) ? sparse.toDense() : sparse;
  }
  const G = Matrix.zeros(A.cols, A.cols);
  new DenseProduct(A.rows).multiply(columns, A, G, true);
  return G;
}

/** Room for the sum of two square matrices. */
function roomForSum(Q: Matrix, G: Matrix): Matrix {
  const n = Q.rows;
  const entries = Q.values.length + G.values.length;
  if (Q.isDense || G.isDense || isFull(entries, n)) return Matrix.zeros(n, n);
  return new Matrix(n, n, false, Indices.zeros(n + 1), Indices.zeros(entries).pointer, Vector.zeros(entries));
}

/**
 * The symmetric matrix Q + w A^T A, where either term may be absent. In the form 'gram' it is stored, and in the form
 * 'matrix-free' each column is worked out when it is needed.
 */
@final
export class Hessian {
  /** Null in the matrix-free form. */
  stored: Matrix | null = null;
  /** A^T, so that its rows are the columns of A. */
  columns: Matrix | null = null;
  readonly diagonal: Vector;

  private gram: Matrix | null = null;
  private weight: f64 = 1;
  /** Of the lengths of a column and a row of A. The second is zero between calls. */
  private readonly image: Vector;
  private readonly row: Vector;

  /** `auto` stores it if that pays within `passes` products with the whole of it. */
  constructor(
    private readonly Q: Matrix | null,
    private readonly A: Matrix | null = null,
    weight: f64 = 1,
    form: string = 'auto',
    passes: f64 = Infinity,
  ) {
    const n = Q ? Q.rows : (A as Matrix).cols;
    this.diagonal = Vector.zeros(n);
    this.image = Vector.zeros(A ? A.rows : 0);
    this.row = Vector.zeros(A && Q ? n : 0);
    if (A) {
      const columns = A.transposed();
      this.columns = columns;
      if (form == 'gram' || (form == 'auto' && this.paysToStore(A, columns, passes))) this.gram = gramOf(A, columns);
    }
    const G = this.gram;
    this.stored = !A ? Q : G && Q ? roomForSum(Q, G) : G;
    this.setWeight(weight);
  }

  /** Changes w. Without Q it must be 1. */
  setWeight(weight: f64): void {
    this.weight = weight;
    const P = this.stored;
    const Q = this.Q;
    const G = this.gram;
    if (P && Q && G) this.storeSum(Q, G, P);
    this.refreshDiagonal();
  }

  /** Call it after changing the entries of Q. */
  refreshDiagonal(): void {
    const diagonal = this.diagonal;
    const M = this.stored ? this.stored : this.Q;
    diagonal.clear();
    for (let i = 0; M && i < M.rows; i++) {
      if (M.isDense) diagonal[i] = M.values[i * M.cols + i];
      else for (let p = M.rowStart[i]; p < M.rowStart[i + 1]; p++) if (M.column(p) == i) diagonal[i] = M.values[p];
    }
    if (!this.stored) diagonal.axpy(this.weight, (this.columns as Matrix).rowNormsSquared());
  }

  /** g += s times column i */
  addColumn(i: i32, s: f64, g: Vector): void {
    const P = this.stored;
    if (P) {
      P.addRow(i, s, g);
      return;
    }
    const Q = this.Q;
    if (Q) Q.addRow(i, s, g);
    const A = this.A as Matrix;
    const columns = this.columns as Matrix;
    s *= this.weight;
    if (A.isDense) for (let k = 0; k < A.rows; k++) A.addRow(k, s * columns.values[i * A.rows + k], g);
    else {
      for (let p = columns.rowStart[i], end = columns.rowStart[i + 1]; p < end; p++) {
        A.addRow(columns.column(p), s * columns.values[p], g);
      }
    }
  }

  /** y = H x + d */
  multiplyAdd(x: Vector, d: Vector, y: Vector): void {
    const P = this.stored;
    if (P && P.isDense) {
      // By columns, so that the variables at their bound cost nothing.
      y.copyFrom(d);
      for (let i = 0; i < x.length; i++) if (x[i] != 0) P.addRow(i, x[i], y);
    } else if (P) P.multiplyAdd(1, x, 1, d, y);
    else {
      (this.A as Matrix).multiplyBothWays(this.weight, x, 0, this.image, this.image, y);
      y.axpy(1, d);
      const Q = this.Q;
      if (Q) Q.multiplyAdd(1, x, 1, y, y);
    }
  }

  private paysToStore(A: Matrix, columns: Matrix, passes: f64): bool {
    const Q = this.Q;
    const n = <f64>A.cols;
    const entries = gramEntries(A);
    if (entries > max(AFFORDABLE_ENTRIES, <f64>max(A.values.length, Q ? Q.values.length : 0))) return false;
    if (passes == Infinity) return true;
    const toBuild = productsIn(A) * (A.isDense ? 0.3 * DENSE_ENTRY : 2 * SPARSE_ENTRY);
    const saving = n * 2 * rowCost(columns) - min(DENSE_ENTRY * n * n, SPARSE_ENTRY * entries);
    return passes * saving > toBuild;
  }

  /** P = Q + w G */
  private storeSum(Q: Matrix, G: Matrix, P: Matrix): void {
    const n = P.rows;
    const row = P.isDense ? P.values.view(0, n) : this.row;
    if (P.isDense) P.values.clear();
    for (let i = 0; i < n; i++) {
      if (P.isDense) row.pointer = P.values.address(i * n);
      Q.addRow(i, 1, row);
      G.addRow(i, this.weight, row);
      if (!P.isDense) P.rowStart[i + 1] = this.gather(G, i, P, this.gather(Q, i, P, P.rowStart[i]));
    }
  }

  /** Moves the entries that row i of `pattern` has from the work row into P, from position `next`; returns the end. */
  private gather(pattern: Matrix, i: i32, P: Matrix, next: i32): i32 {
    const row = this.row;
    for (let p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) {
      const j = pattern.column(p);
      if (row[j] == 0) continue;
      store<u32>(P.columnOffsets + ((<usize>next) << 2), j << 3);
      P.values[next] = row[j];
      row[j] = 0;
      next++;
    }
    return next;
  }
}
