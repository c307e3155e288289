// What the methods for square matrices need to know about A before they start.
import { Matrix } from '../matrix';
import { skip } from '../status';

export function requireSquare(A: Matrix): void {
  if (A.rows != A.cols) skip('the matrix is not square');
}

export function requireSymmetric(A: Matrix): void {
  requireSquare(A);
  if (!(A.isDense ? isDenseSymmetric(A) : isSparseSymmetric(A))) skip('the matrix is not symmetric');
}

function isDenseSymmetric(A: Matrix): bool {
  const stride = (<usize>A.cols) << 3;
  for (let i = 1; i < A.rows; i++) {
    let inRow = A.values.address(i * A.cols);
    let inColumn = A.values.address(i);
    for (; inColumn < inRow; inRow += 8, inColumn += stride) if (load<f64>(inRow) != load<f64>(inColumn)) return false;
  }
  return true;
}

/** Walking the upper triangle by rows meets the mirror images in each row of the lower triangle in that row's order. */
function isSparseSymmetric(A: Matrix): bool {
  const unmatched = A.rowStart.clone();
  const values = A.values;
  for (let i = 0; i < A.rows; i++) {
    for (let p = unmatched[i], end = A.rowStart[i + 1]; p < end; p++) {
      const j = A.column(p);
      if (j == i) continue;
      const q = unmatched[j];
      if (j < i || q == A.rowStart[j + 1] || A.column(q) != i || values[q] != values[p]) return false;
      unmatched[j] = q + 1;
    }
  }
  return true;
}

/** a_ii, which is 0 if it is not stored. */
export function diagonalEntry(A: Matrix, i: i32): f64 {
  if (A.isDense) return A.values[i * A.cols + i];
  for (let p = A.rowStart[i], end = A.rowStart[i + 1]; p < end; p++) if (A.column(p) == i) return A.values[p];
  return 0;
}
