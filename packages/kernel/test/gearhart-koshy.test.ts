import { generate, resolveRecipe } from '@solverbench/problems';
import { describe, expect, it } from 'vitest';
import { run } from '../../../test/support/methods.ts';
import { multiply } from '../../problems/src/linear/algebra.ts';
import { distance, dot, genericSystem, iterate, iterates, minus, plus, times, withProducts } from './row-action.ts';

const system = genericSystem(14, 11);
const [natural, shuffled] = [false, true].map((shuffle) =>
  generate(resolveRecipe(`parallel-beam:n=10,shuffle=${shuffle}`), 1),
);
const onImage = (id, data, L, options) => run(id, data, { stop: 'error', parameters: L ? { L } : {}, ...options });
const cycle = (start) =>
  system.A.reduce((x, row, i) => plus(x, (system.b[i] - dot(row, x)) / dot(row, row), row), start);

it('gives the exact iterates of a 2 x 2 system', async () => {
  const A = [
    [1, 0],
    [1, 1],
  ];
  const small = { A, b: [1, 3] };
  expect(await iterate('kaczmarz-cyclic', small, 1)).toEqual([2, 1]);
  expect(await iterate('kaczmarz-line-search', small, 1)).toEqual([1.6, 0.8]);
  for (const id of ['kaczmarz-affine', 'kaczmarz-affine-normal'])
    expect(distance(await iterate(id, small, 2, { L: 2 }), [1, 2])).toBeLessThan(1e-14);
});

it.each([
  ['kaczmarz-cyclic', 0, 1, 0.588554849],
  ['kaczmarz-line-search', 0, 1, 0.467027611],
  ['kaczmarz-affine', 5, 10, 0.093803881],
  ['kaczmarz-affine-normal', 5, 10, 0.093803881],
])('%s leaves the known error on parallel beams', async (id, L, iterations, error) => {
  expect((await onImage(id, natural, L, { iterations })).accuracy).toBeCloseTo(error, 8);
});

describe.each(['kaczmarz-affine', 'kaczmarz-affine-normal'])('%s', (id) => {
  it.each([1, 2, 4])('moves to the nearest point of the hull of P(x) and %i iterates', async (L) => {
    const xs = await iterates(id, system, 7, { L });
    for (const [k, x] of xs.slice(0, -1).entries()) {
      const M = [...xs.slice(Math.max(k - L + 1, 0), k), cycle(x)].map((point) => minus(point, x));
      const nearest = plus(x, 1, withProducts(M, times(M, minus(system.solution, x))));
      expect(distance(xs[k + 1], nearest)).toBeLessThan(1e-9);
    }
  });

  it('ends within n cycles when it keeps every iterate', async () => {
    const cell = await run(id, system.A, { stop: 'error', tolerance: 1e-9, parameters: { L: 2e9 } });
    expect(cell.status).toBe('solved');
    expect(cell.iterations).toBeLessThanOrEqual(11);
  });

  it('strays far from a noisy system, and is not reported as solving it', async () => {
    const rhs = multiply(shuffled.matrix, shuffled.planted).map((value, i) => value * (1 + 1e-3 * Math.sin(i * i)));
    const { status, curve } = await run(id, shuffled, {
      rhs,
      problem: 'linear-system',
      parameters: { L: 5 },
      iterations: 40,
    });
    expect(['budget', 'diverged']).toContain(status);
    expect(Math.max(...curve.accuracy)).toBeGreaterThan(100);
  });
});

it.each(['kaczmarz-affine', 'kaczmarz-uniform-affine'])('%s takes L orthogonal steps in a row', async (id) => {
  const xs = await iterates(id, system, 8, { L: 3 });
  const steps = xs.slice(1).map((x, k) => minus(x, xs[k]));
  for (const [k, step] of steps.entries()) {
    const gain = distance(xs[k], system.solution) ** 2 - distance(xs[k + 1], system.solution) ** 2;
    expect(dot(step, step)).toBeCloseTo(gain, 12);
    for (const earlier of steps.slice(Math.max(k - 2, 0), k)) expect(dot(step, earlier)).toBeCloseTo(0, 12);
  }
});

it('stays at rounding level when the affine search runs on', async () => {
  const { accuracy } = await onImage('kaczmarz-affine', shuffled, 20, { iterations: 100 });
  expect(accuracy).toBeLessThan(1e-11);
});

describe('random cycles', () => {
  const A = [
    [1000, 0],
    [0, 1],
  ];

  it('draw m rows with replacement, whatever their norms', async () => {
    const seeds = Array.from({ length: 100 }, (_, k) => k + 1);
    const xs = await Promise.all(
      seeds.map((seed) => iterate('kaczmarz-uniform', { A, b: [1000, 1] }, 1, {}, { seed })),
    );
    for (const j of [0, 1]) expect(Math.abs(xs.filter((x) => x[j] > 0).length - 75)).toBeLessThan(15);
  });

  it('are drawn again when they leave x as it is', async () => {
    for (let seed = 1; seed <= 20; seed++)
      expect(await iterate('kaczmarz-uniform-affine', { A, b: [0, 1] }, 1, {}, { seed })).toEqual([0, 1]);
  });

  it('end at a solution instead of being drawn for ever', async () => {
    const cell = await run('kaczmarz-uniform-affine', A, { rhs: [0, 1], iterations: 50 });
    expect([cell.status, cell.iterations]).toEqual(['solved', 2]);
  });
});
