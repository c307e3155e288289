import { fromRows, fromTriplets, transpose } from '@solverbench/formats';
import { expect, it } from 'vitest';
import { buildInstance, generate, resolveProblem, resolveRecipe } from '../registry.ts';
import { describeMatrix } from './describe.ts';

const awkward = (options) => generate(resolveRecipe(`awkward:${options}`), 1);

/** The first columns of a reflector, times the singular values, times another reflector. */
function withSingularValues(m, singular) {
  const n = singular.length;
  const reflector = (order, i, j) => Number(i === j) - 2 / order;
  const entry = (i, j) => singular.reduce((sum, value, k) => sum + reflector(m, i, k) * value * reflector(n, k, j), 0);
  return fromRows(Array.from({ length: m }, (_, i) => singular.map((_, j) => entry(i, j))));
}

it.each([1, 10, 5e3, 4e4, 1e6, 1e9])('finds a condition number of %d to 6 digits, tall or wide', (condition) => {
  const A = withSingularValues(
    40,
    Array.from({ length: 25 }, (_, k) => condition ** (k / 24)),
  );
  for (const matrix of [A, transpose(A)]) expect(describeMatrix(matrix).condition / condition).toBeCloseTo(1, 6);
});

it('resolves the clustered spectrum of the second difference', () => {
  const n = 200;
  const A = Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => [2, -1][Math.abs(i - j)] ?? 0));
  const { condition, ...size } = describeMatrix(fromRows(A));
  expect(size).toEqual({ rows: n, cols: n, nonzeros: 3 * n - 2 });
  expect(condition * Math.tan(Math.PI / (2 * n + 2)) ** 2).toBeCloseTo(1, 6);
});

it.each(['huge', 'tiny'])('is not put off by %s entries', (flaw) => {
  const { condition } = describeMatrix(awkward('').matrix);
  expect(describeMatrix(awkward(`flaw=${flaw}`).matrix).condition).toBeCloseTo(condition, 10);
});

it.each(['zero', 'zero-lines', 'duplicates', 'rank-deficient'])('gives infinity for the flaw %s', (flaw) => {
  expect(describeMatrix(awkward(`flaw=${flaw}`).matrix).condition).toBe(Infinity);
});

it('refuses a matrix that is too large', () => {
  expect(() => describeMatrix(fromTriplets(20000, 20000, [0], [0], [1]))).toThrow(/too large/);
});

it('reaches the report only when it is asked for', () => {
  const figuresOf = (problem) =>
    buildInstance(awkward('flaw=single'), resolveProblem(problem), 1).report({ x: Float64Array.of(0) }).figures;
  expect(figuresOf('linear-system')).not.toHaveProperty('condition');
  expect(figuresOf('linear-system:describe=true')).toMatchObject({
    rows: 1,
    cols: 1,
    nonzeros: 1,
    condition: expect.closeTo(1, 12),
  });
});
