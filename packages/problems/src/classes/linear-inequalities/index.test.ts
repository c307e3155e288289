import { fromRows } from '@solverbench/formats';
import { expect, it } from 'vitest';
import { generatedMatrix } from '../../generated-matrix.ts';
import { buildInstance, generate, resolveProblem, resolveRecipe } from '../../registry.ts';

const build = (data, options, seed = 1) => buildInstance(data, resolveProblem(`linear-inequalities:${options}`), seed);
const accuracy = (instance, x, rule = 'residual') => instance.measures[rule]()({ x: Float64Array.from(x) });
const stored = generatedMatrix(
  fromRows([
    [1, 0],
    [0, 1],
    [1, 1],
  ]),
  { rightHandSides: [Float64Array.of(-3, -4, 2)] },
);

it('measures violated rows only, against the violation of zero', () => {
  const instance = build(stored, 'rhs=stored');
  expect(
    [
      [0, 0],
      [-2, -9],
      [-3, -4],
      [-50, -60],
    ].map((x) => accuracy(instance, x)),
  ).toEqual([1, 0.2, 0, 0]);
  expect(accuracy(instance, [0, 0], 'absolute-residual')).toBe(5);
  expect(accuracy(instance, [Number.NaN, -9])).toBeNaN();
  expect(instance.report({ x: Float64Array.of(-2, -9) }).figures.violatedRows).toBe(1);
});

it.each([
  ['gaussian:m=1,n=1', ''],
  ['gaussian:m=20,n=5', 'slack=1'],
  ['gaussian:m=20,n=5', 'slack=0,transpose=true'],
  ['uniform:m=20,n=5', 'rhs=ones'],
  ['parallel-beam:n=4', ''],
])('makes %s (%s) feasible, but not at zero', (recipe, options) => {
  for (let seed = 1; seed <= 10; seed++) {
    const instance = build(generate(resolveRecipe(recipe), seed), `${options},start=solution`, seed);
    expect(accuracy(instance, instance.fields.x0)).toBe(0);
    expect(accuracy(instance, new Array(instance.variables).fill(0))).toBe(1);
  }
});

it('has no solution to start from when b is stored', () => {
  expect(() => build(stored, 'rhs=stored,start=solution')).toThrow(/needs a planted point/);
});
