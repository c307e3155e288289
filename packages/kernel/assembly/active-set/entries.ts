// Passes over the entries of a matrix in either storage, for set-up.
import { Indices } from '../indices';
import { Matrix } from '../matrix';
import { Vector } from '../vector';

/** The position in `values` at which row i begins. */
export function rowBegin(A: Matrix, i: i32): i32 {
  return A.isDense ? i * A.cols : A.rowStart[i];
}

/** The column of position p, which lies in row i. */
export function columnAt(A: Matrix, i: i32, p: i32): i32 {
  return A.isDense ? p - i * A.cols : A.column(p);
}

export function diagonalOf(A: Matrix): Vector {
  const diagonal = Vector.zeros(A.rows);
  for (let i = 0; i < A.rows; i++) {
    if (A.isDense) diagonal[i] = A.values[i * A.cols + i];
    else for (let p = A.rowStart[i]; p < A.rowStart[i + 1]; p++) if (A.column(p) == i) diagonal[i] = A.values[p];
  }
  return diagonal;
}

export function filled(length: i32, value: f64): Vector {
  const vector = Vector.zeros(length);
  vector.fill(value);
  return vector;
}

export function identityMatrix(n: i32): Matrix {
  return Matrix.fromCompressedRows(n, n, Indices.identity(n + 1), Indices.identity(n), filled(n, 1));
}

/** The power of two that brings a positive size into [1, 2), and 1 for zero. */
export function inversePowerOfTwo(size: f64): f64 {
  return size > 0 ? reinterpret<f64>((<u64>max(2046 - <i32>(reinterpret<u64>(size) >> 52), 1)) << 52) : 1;
}
