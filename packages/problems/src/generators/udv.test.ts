import { expect, it } from 'vitest';
import { generate, resolveRecipe } from '../index.ts';
import { dot } from '../linear/algebra.ts';
import { describeMatrix } from '../linear/describe.ts';

const udv = (options) => generate(resolveRecipe(`udv:${options}`), 1).matrix;

it('spreads the singular values up to kappa', () => {
  const { condition } = describeMatrix(udv('m=80,n=60,kappa=5'));
  expect(condition).toBeGreaterThan(4);
  expect(condition).toBeLessThanOrEqual(5);
});

it('has the rank asked for, which with kappa = 1 is its squared Frobenius norm', () => {
  const { values } = udv('m=20,n=30,rank=7,kappa=1');
  expect(dot(values, values)).toBeCloseTo(7, 12);
});

it('refuses a rank that is impossible or too dear', () => {
  expect(() => udv('m=5,n=4,rank=5')).toThrow(/cannot have rank 5/);
  expect(() => udv('m=9000,n=9000')).toThrow(/too long/);
});
