// Whole-matrix passes over compressed sparse rows. Matrix is the interface to them.
import { Matrix } from './matrix';
import { SparseRow } from './sparse-row';

/** y = a A x + b w; returns y . y */
export function multiply(A: Matrix, a: f64, x: usize, b: f64, w: usize, y: usize): f64 {
  const columns = A.columnOffsets;
  let c = columns;
  let v = A.values.pointer;
  let squares = 0.0;
  for (let row = A.rowStart.pointer, last = row + ((<usize>A.rows) << 2); row < last; row += 4, w += 8, y += 8) {
    const end = columns + (load<u32>(row, 4) << 2);
    const value = a * SparseRow.dot(c, end, v, x) + b * load<f64>(w);
    store<f64>(y, value);
    squares += value * value;
    v += (end - c) << 1;
    c = end;
  }
  return squares;
}

/** z += A^T y */
export function addTransposed(A: Matrix, y: usize, z: usize): void {
  const columns = A.columnOffsets;
  let c = columns;
  let v = A.values.pointer;
  for (let row = A.rowStart.pointer, last = row + ((<usize>A.rows) << 2); row < last; row += 4, y += 8) {
    const end = columns + (load<u32>(row, 4) << 2);
    SparseRow.axpy(load<f64>(y), c, end, v, z);
    v += (end - c) << 1;
    c = end;
  }
}

/** y = a A x + b w and z += A^T y, reading A once; returns y . y */
export function multiplyBothWays(A: Matrix, a: f64, x: usize, b: f64, w: usize, y: usize, z: usize): f64 {
  const columns = A.columnOffsets;
  let c = columns;
  let v = A.values.pointer;
  let squares = 0.0;
  for (let row = A.rowStart.pointer, last = row + ((<usize>A.rows) << 2); row < last; row += 4, w += 8, y += 8) {
    const end = columns + (load<u32>(row, 4) << 2);
    const value = SparseRow.dotThenAxpy(a, b * load<f64>(w), c, end, v, x, z);
    store<f64>(y, value);
    squares += value * value;
    v += (end - c) << 1;
    c = end;
  }
  return squares;
}
