import { describe, expect, it } from 'vitest';
import { run } from '../../../test/support/methods.ts';
import { changed, columnNorms, expectNear, gradientAt, squaredNorm } from './column-action.ts';
import { dot, genericSystem, iterate, minus, plus, times } from './row-action.ts';

const SAMPLES = 200;
const seeds = (count) => Array.from({ length: count }, (_, k) => k + 1);
const meanOf = (values) => values.reduce((sum, value) => sum + value) / values.length;
const INEQUALITIES = { problem: 'linear-inequalities' };

/** Every x that n updates can reach from zero, with its chance. `stepOf` gives the change in x_j. */
function outcomes({ A, b }, chanceOf, stepOf) {
  const draws = A.flatMap((row, i) => row.map((a, j) => ({ i, j, a }))).filter(({ a }) => chanceOf(a) > 0);
  const total = draws.reduce((sum, { a }) => sum + chanceOf(a), 0);
  const update = ({ x, chance }) =>
    draws.map(({ i, j, a }) => ({
      x: x.with(j, x[j] + stepOf({ r: b[i] - dot(A[i], x), a, i, j })),
      chance: (chance * chanceOf(a)) / total,
    }));
  return A[0].reduce((states) => states.flatMap(update), [{ x: A[0].map(() => 0), chance: 1 }]);
}

const expectation = (states, of) => states.reduce((sum, { x, chance }) => sum + chance * of(x), 0);

// The tall matrix is read by rows, and the wide one keeps its residual.
describe.each([
  {
    shape: 'tall',
    A: [
      [2, 0],
      [1, -3],
      [0, 1],
    ],
    b: [-2, 5, -2],
    storage: 'sparse',
  },
  {
    shape: 'wide',
    A: [
      [2, 0, 1],
      [1, -3, 0],
    ],
    b: [-1, 4],
    storage: 'dense',
  },
])('one iteration on a $shape $storage matrix', ({ storage, ...system }) => {
  const n = system.A[0].length;
  const [pull, norms] = [gradientAt(system, new Array(n).fill(0)), columnNorms(system.A)];
  const bySquare = (a) => a * a;
  const evenly = () => 1;
  it.each([
    ['dsgs', {}, bySquare, ({ r, a }) => r / a / n],
    ['gs-unlocked-uniform', {}, (a) => Number(a !== 0), ({ r, a }) => r / a / n],
    ['dsap', INEQUALITIES, bySquare, ({ r, a }) => Math.min(r, 0) / a / n],
    ['dsgd', {}, evenly, ({ r, a }) => (r * a) / 10],
    ['dsgd', INEQUALITIES, evenly, ({ r, a }) => (Math.min(r, 0) * a) / 10],
    ['s2cd', {}, bySquare, ({ r, a, i, j }) => (0.5 / n) * (pull[j] / norms[j] + (r - system.b[i]) / a)],
  ])('of %s %o has the law of its formula', async (id, options, chanceOf, stepOf) => {
    const states = outcomes(system, chanceOf, stepOf);
    const samples = await Promise.all(
      seeds(SAMPLES).map((seed) => iterate(id, system, 1, {}, { ...options, storage, seed })),
    );
    expect(samples.filter((x) => !states.some((state) => squaredNorm(minus(state.x, x)) < 1e-24))).toEqual([]);
    for (const figure of [(x) => x[0], (x) => x[1], squaredNorm]) {
      const mean = expectation(states, figure);
      const standardError = Math.sqrt(expectation(states, (x) => (figure(x) - mean) ** 2) / SAMPLES);
      expect(Math.abs(meanOf(samples.map(figure)) - mean)).toBeLessThanOrEqual(4 * standardError);
    }
  });
});

describe('dsgs', () => {
  it('makes the drawn equation hold with a full step, and never draws a stored zero', async () => {
    const system = {
      A: [
        [0, 0, 0],
        [3, 0, -2],
      ],
      b: [0, 6],
    };
    for (const seed of seeds(10))
      expectNear(times(system.A, await iterate('dsgs', system, 1, { c: 3 }, { seed, storage: 'dense' })), system.b);
  });

  it('keeps the error of its first update for ever at the edge of stability', async () => {
    const system = {
      A: [
        [1, 1],
        [1, -1],
      ],
      b: [3, -1],
    };
    const errorAfter = async (k) => squaredNorm(minus(await iterate('dsgs', system, k, { c: 2 }), [1, 2]));
    expect([2, 8]).toContain(await errorAfter(1));
    expect(await errorAfter(50)).toBe(await errorAfter(1));
  });

  it('is far faster on a sparse matrix with the step of its longest row', async () => {
    const count = async (divisor) =>
      (await run('dsgs', 'tridiagonal:n=20,diagonal=4', { parameters: { divisor } })).iterations;
    expect((await count('n')) / (await count('longest-row'))).toBeGreaterThan(4);
  });

  it.each([
    ['dsgs', { c: 2 }, 3216],
    ['rk', {}, 6370],
    ['rgs', {}, 6381],
    ['rek', {}, 7308],
  ])('stands beside its baselines on 40 x 100: %s %o takes about %i iterations', async (id, parameters, count) => {
    const options = { parameters, stop: 'absolute-residual', tolerance: 1e-10 };
    const cells = await Promise.all(seeds(10).map((seed) => run(id, 'gaussian:m=40,n=100', { ...options, seed })));
    expect(Math.abs(meanOf(cells.map(({ iterations }) => iterations)) / count - 1)).toBeLessThan(0.25);
  });
});

// The paper starts at (1, 1) with b = 0. This is the same system, moved so that it starts at zero.
describe('on the counterexample', () => {
  const system = {
    A: [
      [1, -2],
      [-2, 1],
    ],
    b: [1, 1],
  };

  it.each(['sor-cyclic', 'sor-symmetric', 'sor-random', 'sor-shuffled'])('%s never nears the solution', async (id) => {
    for (const alpha of [0.1, 0.5, 1])
      for (const k of [1, 2, 7])
        expect(Math.min(...(await iterate(id, system, k, { alpha })))).toBeGreaterThanOrEqual(0);
    expect((await run(id, system.A, { rhs: system.b })).status).toBe('diverged');
  });

  it('dsgs converges', async () => {
    const cell = await run('dsgs', system.A, { rhs: system.b, stop: 'absolute-error', tolerance: 1e-10 });
    expect(cell.status).toBe('solved');
    expectNear(cell.x, [-1, -1], 2e-10);
  });
});

it('gs-unlocked-uniform converges where all entries are of one size, and not where they differ', async () => {
  expect((await run('gs-unlocked-uniform', 'signs:m=40,n=10')).status).toBe('solved');
  expect((await run('gs-unlocked-uniform', 'gaussian:m=40,n=10')).status).toBe('diverged');
});

describe('successive over-relaxation', () => {
  const A = genericSystem(3, 3).A.map((row, i) => row.with(i, 3 + i));
  const system = { A, b: [1, 2, 3] };
  const sweep = (order) =>
    order.reduce((x, i) => x.with(i, x[i] + (1.2 * (system.b[i] - dot(A[i], x))) / A[i][i]), [0, 0, 0]);
  const ORDERS = seeds(27).map((k) => [k % 3, Math.floor(k / 3) % 3, Math.floor(k / 9) % 3]);

  it.each(['sparse', 'dense'])('sweeps a %s matrix forward, or there and back', async (storage) => {
    expectNear(await iterate('sor-cyclic', system, 2, { alpha: 1.2 }, { storage }), sweep([0, 1, 2, 0, 1, 2]));
    expectNear(await iterate('sor-symmetric', system, 1, { alpha: 1.2 }, { storage }), sweep([0, 1, 2, 2, 1, 0]));
  });

  it.each([
    ['shuffled', 6, 6],
    ['random', 15, 27],
    ['weighted', 15, 27],
  ])('draws %s orders', async (order, least, most) => {
    const seen = new Set();
    for (const seed of seeds(60)) {
      const x = await iterate('sor-cyclic', system, 1, { alpha: 1.2, order }, { seed });
      seen.add(ORDERS.findIndex((each) => squaredNorm(minus(sweep(each), x)) < 1e-24));
    }
    expect(seen).not.toContain(-1);
    expect(seen.size).toBeGreaterThanOrEqual(least);
    expect(seen.size).toBeLessThanOrEqual(most);
  });

  it('is skipped without a full diagonal', async () => {
    expect(
      (
        await run('sor-cyclic', [
          [0, 1],
          [1, 1],
        ])
      ).reason,
    ).toMatch(/zero on its diagonal/);
    expect((await run('sor-cyclic', 'gaussian:m=5,n=3')).reason).toMatch(/not square/);
  });
});

it('s2cd solves an inconsistent system', async () => {
  const options = { problem: 'least-squares', stop: 'error', tolerance: 1e-10 };
  expect((await run('s2cd', 'gaussian:m=40,n=10', options)).status).toBe('solved');
});

it('rk-inequalities projects onto a violated row only', async () => {
  const system = {
    A: [
      [3, 4],
      [1, 0],
    ],
    b: [-5, 1],
  };
  expectNear(await iterate('rk-inequalities', system, 20, {}, INEQUALITIES), plus([0, 0], -0.2, system.A[0]));
});

it.each(['dsap', 'dsgd', 'rk-inequalities'])('%s never moves a feasible point, and finds one', async (id) => {
  const still = await run(id, 'gaussian:m=30,n=8', { problem: 'linear-inequalities:start=solution', iterations: 20 });
  expect(changed(still.x, still.instance.fields.x0)).toEqual([]);
  const cell = await run(id, 'gaussian:m=30,n=8', { ...INEQUALITIES, tolerance: 1e-10 });
  expect([cell.status, cell.iterations > 0]).toEqual(['solved', true]);
});
