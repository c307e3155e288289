import { transpose } from '@solverbench/formats';
import { expect, it } from 'vitest';
import { generate, resolveRecipe } from '../registry.ts';
import { axpby, distance, dot, multiply } from './algebra.ts';
import { jacobiSvd } from './jacobi-svd.ts';

const matrixOf = (recipe) => generate(resolveRecipe(recipe), 1).matrix;

function decompose(A) {
  const { rows, cols, values } = transpose(A);
  return jacobiSvd(Array.from({ length: rows }, (_, j) => values.slice(j * cols, (j + 1) * cols)));
}

it('gives orthonormal vectors with A v = value u', () => {
  const A = matrixOf('uniform:m=12,n=7');
  const triples = decompose(A);
  for (const one of triples) {
    expect(distance(multiply(A, one.v), axpby(0, one.u, one.value, one.u.slice()))).toBeLessThan(1e-13);
    for (const other of triples)
      for (const side of ['u', 'v']) expect(dot(one[side], other[side])).toBeCloseTo(Number(one === other), 13);
  }
});

it.each([
  [30, 12, 1000],
  [12, 30, 10],
  [2, 2, 1],
])('lets a %i x %i matrix be given the condition number %i', (m, n, k) => {
  const A = matrixOf(`conditioned-gaussian:m=${m},n=${n},condition=${k}`);
  const spectrum = decompose(m >= n ? A : transpose(A)).map(({ value }) => value);
  expect([A.rows, A.cols]).toEqual([m, n]);
  expect(Math.max(...spectrum) / Math.min(...spectrum)).toBeCloseTo(k, 8);
});

it('is refused at once for a matrix that would take too long', () => {
  expect(() => matrixOf('conditioned-gaussian:m=5000,n=5000')).toThrow(/may be at most/);
});
