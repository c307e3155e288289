// Small dense matrices as rows of numbers, and a comparison of vectors.
import { expect } from 'vitest';
import { distance } from './row-action.ts';

export const range = (n) => Array.from({ length: n }, (_, i) => i);
export const matrixOf = (m, n, entry) => range(m).map((i) => range(n).map((j) => entry(i, j)));
export const columnsOf = (A) => matrixOf(A[0].length, A.length, (j, i) => A[i][j]);

export function expectNear(x, y, tolerance = 1e-10) {
  expect(x).toHaveLength(y.length);
  expect(distance(x, y)).toBeLessThanOrEqual(tolerance * Math.hypot(...y));
}
