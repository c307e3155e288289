import { expect, it } from 'vitest';
import { generate, resolveRecipe } from '../index.ts';

it('draws +1 and -1 about equally often', () => {
  const { values } = generate(resolveRecipe('signs:m=50,n=200'), 1).matrix;
  expect(new Set(values)).toEqual(new Set([1, -1]));
  expect(Math.abs(values.reduce((sum, value) => sum + value))).toBeLessThan(400);
});
