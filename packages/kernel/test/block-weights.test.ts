import { describe, expect, it } from 'vitest';
import { run } from '../../../test/support/methods.ts';
import {
  combine,
  distance,
  dot,
  genericSystem,
  iterate,
  iterates,
  minus,
  plus,
  solveSquare,
  times,
  withProducts,
} from './row-action.ts';

const system = genericSystem(15, 11);
const zero = new Array(11).fill(0);
const blocks = [0, 5, 10].map((first) => ({
  A: system.A.slice(first, first + 5),
  b: system.b.slice(first, first + 5),
}));
const stepOnto = ({ A, b }, x) => withProducts(A, minus(b, times(A, x)));
const nearestIn = (vectors, target) => withProducts(vectors, times(vectors, target));

/** Algorithm 2.1 as it is written: the best weights for the projections onto single rows. */
function weightedRowSteps(x, { A, b }) {
  const residuals = minus(b, times(A, x));
  const steps = A.map((row, i) => plus(zero, residuals[i] / dot(row, row), row));
  const products = A.map((row) => times(steps, row));
  return combine(solveSquare(products, residuals), steps, x);
}

const CYCLES = [
  ['block-kaczmarz', { w: 1.3 }, (start) => blocks.reduce((x, block) => plus(x, 1.3, stepOnto(block, x)), start)],
  ['seqbi', {}, (start) => blocks.reduce(weightedRowSteps, start)],
  [
    'block-kaczmarz-simultaneous',
    { w: 1.5 },
    (x) =>
      combine(
        [0.5, 0.5, 0.5],
        blocks.map((block) => stepOnto(block, x)),
        x,
      ),
  ],
  [
    'simbi',
    {},
    (x) =>
      nearestIn(
        blocks.map((block) => plus(x, 1, stepOnto(block, x))),
        system.solution,
      ),
  ],
  [
    'simbi-affine',
    {},
    (x) =>
      plus(
        x,
        1,
        nearestIn(
          blocks.map((block) => stepOnto(block, x)),
          minus(system.solution, x),
        ),
      ),
  ],
];

describe.each(CYCLES)('%s', (id, parameters, cycle) => {
  it.each(['sparse', 'dense'])('follows its formula for five cycles on %s rows', async (storage) => {
    const expected = [1, 2, 3, 4, 5].reduce((x) => cycle(x), zero);
    expect(distance(await iterate(id, system, 5, { blocks: 3, ...parameters }, { storage }), expected)).toBeLessThan(
      1e-10,
    );
  });

  it.each(['shape=wide', 'flaw=rank-deficient', 'flaw=zero-lines', 'shape=wide,flaw=duplicates'])(
    'finds pinv(A) b in one cycle with one block: %s',
    async (options) => {
      const settings = { problem: 'least-norm', iterations: 1, parameters: { blocks: 1 } };
      expect((await run(id, `awkward:${options}`, settings)).accuracy).toBeLessThan(1e-12);
    },
  );

  it('is unchanged by a repeated row in each block', async () => {
    const repeat = (list) => list.flatMap((item, i) => (i % 5 === 1 ? [item, item] : [item]));
    const repeated = await iterate(id, { A: repeat(system.A), b: repeat(system.b) }, 3, { blocks: 3 });
    expect(distance(repeated, await iterate(id, system, 3, { blocks: 3 }))).toBeLessThan(1e-11);
  });
});

describe('block-kaczmarz', () => {
  it('is cyclic Kaczmarz with one row to a block, however many more blocks are asked for', async () => {
    const x = await iterate('block-kaczmarz', system, 3, { blocks: 1000 });
    expect(distance(x, await iterate('kaczmarz-cyclic', system, 3))).toBeLessThan(1e-13);
  });

  it.each([
    [30, 7],
    [41, 40],
  ])('solves a conflicting %i x %i block in the least-squares sense', async (m, n) => {
    const { A, b } = genericSystem(m, n);
    const noisy = b.map((value, i) => value + Math.cos(i));
    const x = await iterate('block-kaczmarz', { A, b: noisy }, 1, { blocks: 1 });
    expect(Math.hypot(...combine(minus(noisy, times(A, x)), A))).toBeLessThan(1e-9);
  });

  it('solves the singular blocks of parallel beams', async () => {
    const cell = await run('block-kaczmarz', 'parallel-beam:n=10', {
      stop: 'error',
      tolerance: 1e-9,
      parameters: { blocks: 20 },
    });
    expect(cell.status).toBe('solved');
  });

  it('keeps a row whose residual is 0 in its block', async () => {
    const A = [
      [1, 0],
      [1, 1],
    ];
    expect(distance(await iterate('block-kaczmarz', { A, b: [0, 1] }, 1), [0, 1])).toBeLessThan(1e-15);
  });

  it('skips a block that is too large to factor', async () => {
    const cell = await run('block-kaczmarz', 'gaussian:m=5000,n=2', { parameters: { blocks: 1 } });
    expect([cell.status, cell.reason]).toEqual(['skipped', expect.stringContaining('more blocks')]);
  });
});

it('misses least squares, 0.8, on an inconsistent system', async () => {
  const conflict = { A: [[1], [2]], b: [0, 2] };
  expect(await iterate('block-kaczmarz-simultaneous', conflict, 5, { blocks: 2 })).toEqual([0.5]);
  expect(await iterate('block-kaczmarz', conflict, 5, { blocks: 2 })).toEqual([1]);
});

it('converges simultaneously just while w is below 2 q over the spectral radius', async () => {
  const cellAt = (w) =>
    run('block-kaczmarz-simultaneous', 'awkward', {
      problem: 'linear-system:rhs=stored',
      iterations: 1000,
      parameters: { blocks: 10, w, powerSteps: 300 },
    });
  const limit = 20 / (await cellAt(1)).counters.spectralRadius;
  expect((await cellAt(0.98 * limit)).counters.stepNorm).toBeLessThan(1e-12);
  expect((await cellAt(1.02 * limit)).status).toBe('diverged');
});

it('keeps x* . y = y . y in simbi, and so needs a start at zero', async () => {
  for (const y of await iterates('simbi', system, 4, { blocks: 3 }))
    expect(dot(system.solution, y)).toBeCloseTo(dot(y, y), 11);
  expect((await run('simbi', system.A, { problem: 'linear-system:start=normal' })).status).toBe('skipped');
});

it('reaches 1e-10 sooner with each better choice of weights', async () => {
  const ids = ['block-kaczmarz', 'simbi-affine', 'simbi', 'block-kaczmarz-simultaneous'];
  const settings = { stop: 'error', tolerance: 1e-10, parameters: { blocks: 10 } };
  const cells = await Promise.all(ids.map((id) => run(id, 'gaussian:m=200,n=100', settings)));
  expect(cells.map(({ status }) => status)).toEqual(ids.map(() => 'solved'));
  for (let k = 1; k < ids.length; k++) expect(cells[k].iterations).toBeGreaterThan(cells[k - 1].iterations);
});
