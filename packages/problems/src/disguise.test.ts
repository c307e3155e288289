import { summarize, toDense } from '@solverbench/formats';
import { expect, it } from 'vitest';
import { disguiseData } from './disguise.ts';
import { distance, multiply, norm } from './linear/algebra.ts';
import { describeMatrix } from './linear/describe.ts';
import { generate, resolveRecipe } from './registry.ts';

const dataOf = (recipe) => generate(resolveRecipe(recipe), 1);
const disguised = (data, permute, seed = 7) => disguiseData(data, { version: 1, permute, negate: true }, seed);
const pattern = ({ matrix }) => [...toDense(matrix).values].map((value) => value !== 0);

it('changes every entry, and their places only if asked to', () => {
  const data = dataOf('poisson:n=5');
  const [inPlace, permuted] = [disguised(data, false), disguised(data, true)];
  expect(pattern(inPlace)).toEqual(pattern(data));
  expect(inPlace.matrix.values.filter((value, p) => value === data.matrix.values[p])).toHaveLength(0);
  expect(pattern(permuted)).not.toEqual(pattern(data));
  expect(disguised(data, true)).toEqual(permuted);
  expect(disguised(data, true, 8)).not.toEqual(permuted);
});

it('changes signs only if asked to', () => {
  const data = dataOf('parallel-beam:n=4,angles=5');
  const smallest = (negate) => Math.min(...disguiseData(data, { version: 1, permute: true, negate }, 7).matrix.values);
  expect([smallest(false), smallest(true)].map(Math.sign)).toEqual([1, -1]);
});

it('keeps symmetry, a positive diagonal and nearly the condition number', () => {
  const data = dataOf('trefethen:n=30');
  const { matrix } = disguised(data, true);
  expect(summarize(matrix).symmetric).toBe(true);
  expect(toDense(matrix).values.filter((value, p) => p % 31 === 0 && value > 0)).toHaveLength(30);
  const ratio = describeMatrix(matrix).condition / describeMatrix(data.matrix).condition;
  expect(Math.max(ratio, 1 / ratio)).toBeLessThan((1.05 / 0.95) ** 2);
});

it.each(['gaussian:m=9,n=4', 'gaussian:m=6,n=6', 'parallel-beam:n=4,angles=5'])(
  'keeps a stored right-hand side and a planted solution of %s together',
  (recipe) => {
    const data = dataOf(recipe);
    const planted = Float64Array.from({ length: data.matrix.cols }, (_, j) => j + 1);
    const changed = disguised({ ...data, planted, rightHandSides: [multiply(data.matrix, planted)] }, true);
    const [b] = changed.rightHandSides;
    expect(distance(multiply(changed.matrix, changed.planted), b)).toBeLessThan(1e-14 * norm(b));
  },
);
