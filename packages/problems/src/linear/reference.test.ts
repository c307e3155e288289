import { fromRows } from '@solverbench/formats';
import { describe, expect, it } from 'vitest';
import { generate, resolveRecipe } from '../registry.ts';
import { distance, multiply, norm } from './algebra.ts';
import { factorToLeastNorm, iterateToLeastNorm } from './reference.ts';

describe.each([iterateToLeastNorm, factorToLeastNorm])('%o', (solve) => {
  it.each([
    [
      'tall and inconsistent',
      [
        [1, 1, 0],
        [0, 1, 0],
        [1, 0, 1],
        [0, 0, 2],
      ],
      [4, 1, 1, 0],
      [23 / 13, 21 / 13, -2 / 13],
    ],
    ['wide', [[3, 4]], [25], [3, 4]],
    [
      'rank-deficient and inconsistent',
      [
        [1, 1],
        [1, 1],
      ],
      [1, 3],
      [1, 1],
    ],
    ['huge', [[3e150, 4e150]], [25e150], [3, 4]],
    ['zero', [[0, 0]], [1], [0, 0]],
  ])('gives pinv(A) b for a %s system', (_, rows, b, x) => {
    expect(distance(solve(fromRows(rows), Float64Array.from(b)), Float64Array.from(x))).toBeLessThan(1e-13);
  });
});

it.each(['tall', 'wide', 'spd'])('the two routes agree on a rank-deficient %s matrix', (shape) => {
  const { matrix, rightHandSides } = generate(resolveRecipe(`awkward:shape=${shape},flaw=rank-deficient`), 3);
  const x = factorToLeastNorm(matrix, rightHandSides[0]);
  expect(norm(multiply(matrix, x))).toBeGreaterThan(0.1);
  expect(distance(x, iterateToLeastNorm(matrix, rightHandSides[0]))).toBeLessThan(1e-12 * norm(x));
});
