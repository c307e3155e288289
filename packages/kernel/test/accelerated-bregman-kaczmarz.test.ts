import { describe, expect, it } from 'vitest';
import { run } from '../../../test/support/methods.ts';
import { methodRandom, primalAndDual, shrink, squaredSpectralNorm } from './bregman.ts';
import { combine, distance, dot, genericSystem, minus, plus, times } from './row-action.ts';
import { matrixOf, range } from './small-matrices.ts';

const LAM = 0.5;
const A = genericSystem(14, 21).A.map((row) => row.map((value) => (Math.abs(value) < 0.6 ? 0 : value)));
const multiplier = range(14).map((i) => Math.cos(i * i) / 3);
const primal = (y) => shrink(combine(y, A), LAM);
const optimum = primal(multiplier);
const b = times(A, optimum);
const leastObjective = optimum.reduce((sum, value) => sum + LAM * Math.abs(value) + (value * value) / 2, 0);
const psi = (y) => dot(primal(y), primal(y)) / 2 - dot(b, y);
const zero = b.map(() => 0);

function blocksOf(count) {
  const firstOf = (k) => k * Math.floor(14 / count) + Math.min(k, 14 % count);
  return range(count).map((k) => {
    const [first, end] = [firstOf(k), firstOf(k + 1)];
    return { first, end, L: squaredSpectralNorm(A.slice(first, end)) };
  });
}

function gradientStep({ first, end, L }, y) {
  return minus(times(A, primal(y)), b).map((value, i) => (i >= first && i < end ? value / L : 0));
}

/** Algorithm 2 with full products, for the given thetas. */
function accelerate(blocks, thetas, start = zero, random = methodRandom()) {
  let [y, z] = [start, start];
  for (const theta of thetas) {
    const v = plus(y, theta, minus(z, y));
    const g = gradientStep(blocks[random.below(blocks.length)], v);
    [y, z] = [minus(v, g), plus(z, -1 / (blocks.length * theta), g)];
  }
  return y;
}

function sequence(first, next, length) {
  const terms = [first];
  while (terms.length < length) terms.push(next(terms.at(-1)));
  return terms;
}

const nesterov = (power) => (M, steps) =>
  sequence(1 / (2 * M), (c) => (1 / M + Math.sqrt(1 / M ** 2 + 4 * c ** power)) / 2, steps + 1)
    .slice(1)
    .map((c) => 1 / (M * c));

const THETAS = {
  bk: (M, steps) => new Array(steps).fill(1 / M),
  arbk: (M, steps) => sequence(1 / M, (t) => (Math.sqrt(t ** 4 + 4 * t * t) - t * t) / 2, steps),
  nrbk: nesterov(2),
  'nrbk-unsquared': nesterov(1),
};

const iteratesOf = (id, parameters, more = {}) =>
  primalAndDual(id, A, { rhs: b, parameters: { lam: LAM, alpha: 0, ...parameters }, ...more });

describe.each(['sparse', 'dense'])('on %s storage', (storage) => {
  // 250 steps take nrbk-unsquared with one block past the point where its factor is multiplied out.
  it.each(Object.keys(THETAS).flatMap((id) => [1, 4, 14].map((M) => [id, M])))(
    '%s with %i blocks is the plain recursion with its own thetas',
    async (id, M) => {
      const at = await iteratesOf(id, { blocks: M }, { storage });
      for (const steps of [7, 250]) {
        const expected = accelerate(blocksOf(M), THETAS[id](M, steps));
        const { x, y } = await at(steps);
        expect(distance(y, expected)).toBeLessThan(1e-11);
        expect(distance(x, primal(expected))).toBeLessThan(1e-11);
      }
    },
  );

  it.each([
    ['rarbk', [1, 1, 1, 1, 1, 1, 1, 1]],
    ['rarbk-doubling', [1, 2, 1, 4, 1, 2, 1, 8]],
  ])('%s restarts arbk on its schedule', async (id, multiples) => {
    const at = await iteratesOf(id, { blocks: 4, period: 9 }, { storage });
    const [blocks, random] = [blocksOf(4), methodRandom()];
    let [kept, steps] = [zero, 0];
    for (const multiple of multiples) {
      const reached = accelerate(blocks, THETAS.arbk(4, 9 * multiple), kept, random);
      if (psi(reached) <= psi(kept)) kept = reached;
      steps += 9 * multiple;
      expect(distance((await at(steps)).y, kept)).toBeLessThan(1e-11);
    }
  });
});

it('lowers Psi by at least L |g|^2 / 2 in every step of bk, and Psi bounds the error', async () => {
  const at = await iteratesOf('bk', { blocks: 4 });
  const [blocks, random] = [blocksOf(4), methodRandom()];
  let before = zero;
  for (let k = 1; k <= 25; k++) {
    const block = blocks[random.below(4)];
    const g = gradientStep(block, before);
    const { x, y } = await at(k);
    expect(psi(before) - psi(y)).toBeGreaterThanOrEqual((block.L * dot(g, g)) / 2 - 1e-12);
    expect(distance(x, optimum) ** 2 / 2).toBeLessThanOrEqual(psi(y) + leastObjective + 1e-12);
    before = y;
  }
});

it('keeps the thetas of arbk on their recurrence and under 2 / (k + 2 M)', () => {
  const thetas = THETAS.arbk(4, 400);
  for (const [k, theta] of thetas.slice(1).entries()) {
    expect(((1 - theta) / theta ** 2) * thetas[k] ** 2).toBeCloseTo(1, 12);
    expect(theta).toBeLessThanOrEqual(2 / (k + 1 + 8));
  }
});

it("meets arbk's bound on the mean dual gap", async () => {
  const weighted = blocksOf(4).map(({ first, end, L }) => (L * Math.hypot(...multiplier.slice(first, end)) ** 2) / 2);
  const C = weighted.reduce((sum, value) => sum + value, (1 - 1 / 4) * leastObjective);
  const runs = await Promise.all(range(6).map((seed) => iteratesOf('arbk', { blocks: 4 }, { seed })));
  for (const k of [10, 40, 160]) {
    let gap = 0;
    for (const at of runs) gap += (psi((await at(k)).y) + leastObjective) / runs.length;
    expect(gap).toBeLessThanOrEqual((4 * 16 * C) / (k - 1 + 8) ** 2);
  }
});

it('rejects the periods of rarbk that raise Psi', async () => {
  // Drawing by norm from rows of unequal norm makes arbk unstable.
  const scaled = A.map((row, i) => row.map((value) => value * (i === 0 ? 30 : 1)));
  const rhs = times(scaled, optimum);
  const parameters = { lam: LAM, blocks: 14, alpha: 1, period: 300 };
  const at = await primalAndDual('rarbk', scaled, { rhs, parameters });
  let kept = 0;
  for (let period = 1; period <= 10; period++) {
    const { x, y } = await at(300 * period);
    const value = dot(x, x) / 2 - dot(rhs, y);
    expect(value).toBeLessThanOrEqual(kept + 1e-9);
    kept = value;
  }
  expect((await at(3000)).counters.rejectedRestarts).toBeGreaterThan(0);
});

it('goes on restarting below the level at which Psi can be compared', async () => {
  const cell = await run('rarbk', 'gaussian:m=20,n=40', { tolerance: 1e-13, parameters: { period: 50 }, budget: 1e8 });
  expect(cell.status).toBe('solved');
});

it('makes bk randomized Kaczmarz with lam = 0 and a block for each row, from any start', async () => {
  const options = { problem: 'linear-system:start=normal', iterations: 60 };
  const { x } = await run('bk', A, { ...options, parameters: { blocks: 99 } });
  expect(distance(x, (await run('rk', A, options)).x)).toBeLessThan(1e-12);
});

it('takes a step on a very tall block that is safe, and short by at most 1%', async () => {
  const tall = genericSystem(301, 5);
  const exact = combine(tall.b, tall.A)[0] / squaredSpectralNorm(matrixOf(5, 301, (j, i) => tall.A[i][j]));
  for (const storage of ['sparse', 'dense']) {
    const { x } = await run('bk', tall.A, { rhs: tall.b, storage, iterations: 1, parameters: { lam: 0, blocks: 1 } });
    expect(exact / x[0]).toBeCloseTo(1.01, 6);
  }
});

it.each(['bk', 'arbk', 'rebk', 'rrabebk'])(
  'costs %s the same for a step, however many columns there are',
  async (id) => {
    const workOfSteps = async (n) => {
      const workAt = async (iterations) =>
        (await run(id, `tridiagonal:n=${n}`, { problem: 'sparse-recovery', iterations })).work;
      return (await workAt(4000)) - (await workAt(2000));
    };
    expect((await workOfSteps(4000)) / (await workOfSteps(200))).toBeLessThan(1.1);
  },
);

it("solves the paper's first instance by rarbk in 40,000 steps and arbk in 90,000, but not by bk in 156,800", async () => {
  const on = (id, more) =>
    run(id, 'numpy-gaussian', {
      problem: 'sparse-recovery:lam=15,plant=multiplier',
      stop: 'residual-or-error',
      parameters: { blocks: 125, alpha: 1 },
      ...more,
    });
  const [restarted, accelerated] = [await on('rarbk'), await on('arbk')];
  expect([restarted.status, accelerated.status]).toEqual(['solved', 'solved']);
  expect(restarted.iterations).toBeLessThan(40_000);
  expect(accelerated.iterations).toBeLessThan(90_000);
  expect((await on('bk', { iterations: 156_800 })).accuracy).toBeGreaterThan(1e-6);
}, 120_000);
