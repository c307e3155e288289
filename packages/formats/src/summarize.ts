import { countNonzeros } from './convert.ts';
import type { Matrix } from './matrix.ts';

export interface MatrixSummary {
  rows: number;
  cols: number;
  nonzeros: number;
  frobenius: number;
  sum: number;
  /** A equals its transpose exactly. */
  symmetric: boolean;
}

/** The figures that identify a matrix. They overflow only where the true figure does. */
export function summarize(A: Matrix): MatrixSummary {
  const { rows, cols, values } = A;
  let largest = 0;
  for (let p = 0; p < values.length; p++) largest = Math.max(largest, Math.abs(values[p]));
  // Scaling by a power of two is exact.
  const squareScale = largest > 1e120 ? 2 ** -600 : largest < 1e-120 ? 2 ** 600 : 1;
  const sumScale = largest > 1e290 ? 2 ** -40 : 1;
  return {
    rows,
    cols,
    nonzeros: countNonzeros(A),
    frobenius: Math.sqrt(compensatedSum(values, (v) => v * squareScale * (v * squareScale))) / squareScale,
    sum: compensatedSum(values, (v) => v * sumScale) / sumScale,
    symmetric: isSymmetric(A),
  };
}

/** Neumaier's form of Kahan summation. */
function compensatedSum(values: Float64Array, term: (value: number) => number): number {
  let sum = 0;
  let lost = 0;
  for (let p = 0; p < values.length; p++) {
    const x = term(values[p]);
    const next = sum + x;
    lost += Math.abs(sum) >= Math.abs(x) ? sum - next + x : x - next + sum;
    sum = next;
  }
  return sum + lost;
}

function isSymmetric(A: Matrix): boolean {
  const { rows: n, values } = A;
  if (n !== A.cols) return false;
  if (A.storage === 'dense') {
    for (let i = 0; i < n; i++) {
      for (let j = 0; j < i; j++) if (values[i * n + j] !== values[j * n + i]) return false;
    }
    return true;
  }
  // Walking the rows in order meets the mirror images of row j's entries in that row's own order.
  const next = A.rowStart.slice();
  for (let i = 0; i < n; i++) {
    for (let p = A.rowStart[i]; p < A.rowStart[i + 1]; p++) {
      const j = A.columns[p];
      const q = next[j]++;
      if (q >= A.rowStart[j + 1] || A.columns[q] !== i || values[q] !== values[p]) return false;
    }
  }
  return true;
}
