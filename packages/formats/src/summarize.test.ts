import { expect, it } from 'vitest';
import { fromRows, summarize, toSparse } from './index.ts';

it.each([1, 1e200, 1e-200])('gives the norm of entries near %d', (scale) => {
  expect(summarize(fromRows([[3 * scale, 0, -4 * scale]])).frobenius / scale).toBeCloseTo(5, 14);
});

it('sums without cancellation or overflow on the way', () => {
  expect(summarize(fromRows([[1e200, 1, -1e200]])).sum).toBe(1);
  expect(summarize(fromRows([[1e308, 1e308, -1e308]])).sum).toBe(1e308);
});

it.each([
  ['[[1,2],[2,0]]', true],
  ['[[1,2],[3,0]]', false],
  ['[[0,1,0],[0,0,1],[1,0,0]]', false],
  ['[[0,0]]', false],
])('says whether %s is symmetric', (rows, symmetric) => {
  const A = fromRows(JSON.parse(rows));
  expect([summarize(A).symmetric, summarize(toSparse(A)).symmetric]).toEqual([symmetric, symmetric]);
});
