import { Indices } from '../indices';
import { Matrix } from '../matrix';
import { Vector } from '../vector';

/** A in sparse form, without its zeros and its entries below the tolerance. It is A itself if that has none. */
export function pruned(matrix: Matrix, dropTolerance: f64): Matrix {
  const A = matrix.toSparse();
  const smallest = max(dropTolerance, f64.MIN_VALUE);
  let kept = 0;
  for (let p = 0; p < A.values.length; p++) kept += <i32>(abs(A.values[p]) >= smallest);
  if (kept == A.values.length) return A;

  const rowStart = Indices.zeros(A.rows + 1);
  const columns = Indices.zeros(kept);
  const values = Vector.zeros(kept);
  for (let i = 0, p = 0, q = 0; i < A.rows; i++) {
    for (const end = A.rowStart[i + 1]; p < end; p++) {
      if (abs(A.values[p]) < smallest) continue;
      columns[q] = A.column(p);
      values[q++] = A.values[p];
    }
    rowStart[i + 1] = q;
  }
  return Matrix.fromCompressedRows(A.rows, A.cols, rowStart, columns, values);
}
