import { InputError } from './input-error.ts';
import { checkLimit, checkShape, LIMITS } from './limits.ts';
import type { DenseMatrix, Matrix, SparseMatrix } from './matrix.ts';
import { SparseBuilder, transposeSparse } from './sparse-builder.ts';

const isBelow = (index: number, end: number) => Number.isInteger(index) && index >= 0 && index < end;

/** Builds a sparse matrix from entries indexed from 0, in any order. Sums duplicates and drops zeros, in linear time. */
export function fromTriplets(
  rows: number,
  cols: number,
  rowIndex: ArrayLike<number>,
  colIndex: ArrayLike<number>,
  values: ArrayLike<number>,
): SparseMatrix {
  if (!isBelow(rows, Infinity) || !isBelow(cols, Infinity)) throw new InputError(`${rows} x ${cols} is not a shape`);
  checkShape(rows, cols);
  const count = values.length;
  if (rowIndex.length !== count || colIndex.length !== count) {
    throw new InputError(`got ${rowIndex.length} row indices, ${colIndex.length} column indices and ${count} values`);
  }
  const builder = new SparseBuilder(rows, cols);
  for (let k = 0; k < count; k++) {
    if (!isBelow(rowIndex[k], rows) || !isBelow(colIndex[k], cols)) {
      throw new InputError(`(${rowIndex[k]}, ${colIndex[k]}) is outside a ${rows} x ${cols} matrix indexed from 0`);
    }
    if (!Number.isFinite(values[k])) throw new InputError(`entry ${k} is ${values[k]}, not a finite number`);
    builder.reserve(rowIndex[k]);
  }
  builder.allocate();
  for (let k = 0; k < count; k++) builder.add(rowIndex[k], colIndex[k], values[k]);
  return builder.finish();
}

/** Builds a dense matrix from a list of rows of equal length. */
export function fromRows(rows: number[][]): DenseMatrix {
  const cols = rows[0]?.length ?? 0;
  const values = new Float64Array(rows.length * cols);
  rows.forEach((row, i) => {
    if (row.length !== cols) throw new InputError(`row ${i} has ${row.length} entries, but row 0 has ${cols}`);
    if (!row.every(Number.isFinite)) throw new InputError(`row ${i} has an entry that is not a finite number`);
    values.set(row, i * cols);
  });
  return { storage: 'dense', rows: rows.length, cols, values };
}

export function countNonzeros(A: Matrix): number {
  if (A.storage === 'sparse') return A.rowStart[A.rows];
  let count = 0;
  for (let p = 0; p < A.values.length; p++) if (A.values[p] !== 0) count++;
  return count;
}

/** Returns A itself if it is sparse already. */
export function toSparse(A: Matrix): SparseMatrix {
  if (A.storage === 'sparse') return A;
  const { rows, cols } = A;
  const rowStart = new Int32Array(rows + 1);
  const columns = new Int32Array(countNonzeros(A));
  const values = new Float64Array(columns.length);
  for (let i = 0, p = 0; i < rows; i++) {
    for (let j = 0; j < cols; j++) {
      if (A.values[i * cols + j] === 0) continue;
      columns[p] = j;
      values[p++] = A.values[i * cols + j];
    }
    rowStart[i + 1] = p;
  }
  return { storage: 'sparse', rows, cols, rowStart, columns, values };
}

/** Returns A itself if it is dense already. */
export function toDense(A: Matrix): DenseMatrix {
  if (A.storage === 'dense') return A;
  const { rows, cols } = A;
  checkLimit(rows * cols, LIMITS.entries, 'entries of a dense matrix');
  const values = new Float64Array(rows * cols);
  for (let i = 0; i < rows; i++) {
    for (let p = A.rowStart[i]; p < A.rowStart[i + 1]; p++) values[i * cols + A.columns[p]] = A.values[p];
  }
  return { storage: 'dense', rows, cols, values };
}

/** The transpose, in the same kind of storage. */
export function transpose(A: SparseMatrix): SparseMatrix;
export function transpose(A: DenseMatrix): DenseMatrix;
export function transpose(A: Matrix): Matrix;
export function transpose(A: Matrix): Matrix {
  if (A.storage === 'sparse') return transposeSparse(A);
  const { rows, cols } = A;
  const values = new Float64Array(rows * cols);
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < cols; j++) values[j * rows + i] = A.values[i * cols + j];
  }
  return { storage: 'dense', rows: cols, cols: rows, values };
}

/** Each column as a full vector. */
export function columnsOf(A: Matrix): Float64Array[] {
  checkLimit(A.cols, LIMITS.vectors, 'vectors');
  const { values } = toDense(transpose(A));
  return Array.from({ length: A.cols }, (_, j) => values.subarray(j * A.rows, (j + 1) * A.rows));
}
