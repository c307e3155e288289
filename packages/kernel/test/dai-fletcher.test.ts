import { readFileSync } from 'node:fs';
import { fromRows, readDataFile, toSparse } from '@solverbench/formats';
import { Random } from '@solverbench/kernel';
import { describe, expect, it } from 'vitest';
import { run } from '../../../test/support/methods.ts';
import { dataPath, describeWithData } from '../../../test/support/real-data.ts';

const dot = (x, y) => x.reduce((sum, value, i) => sum + value * y[i], 0);
const plus = (x, t, y) => x.map((value, i) => value + t * y[i]);
const times = (H, x) => H.map((row) => dot(row, x));
const diagonal = (d) => d.map((value, i) => d.map((_, j) => (i === j ? value : 0)));
const near = (x, digits = 7) => x.map((value) => expect.closeTo(value, digits));

/** min x.Hx / 2 - c.x on a set, as a QPS file would hold it. */
function program(H, c, { a, b, lower, upper }) {
  const vectors = { objective: c.map((value) => -value), rowLower: [b], rowUpper: [b], lower, upper };
  return {
    ...{ kind: 'program', format: 'test', sense: 'min', constant: 0, integers: new Int32Array() },
    ...{ hessian: toSparse(fromRows(H)), matrix: toSparse(fromRows([a])) },
    ...Object.fromEntries(Object.entries(vectors).map(([name, values]) => [name, Float64Array.from(values)])),
  };
}

const cube = (b, top = 1) => ({ a: [1, 1, 1], b, lower: [0, 0, 0], upper: [top, top, top] });

function randomSet(n, random) {
  const a = [...random.normals(n)].with(1, 0);
  const lower = a.map(() => -random.uniform());
  return { a, b: 0.1 * a[0] * lower[0], lower, upper: a.map(() => random.uniform()) };
}

/** The minimiser for H = diag(d), from the sorted breakpoints. */
function byBreakpoints(d, c, { a, b, lower, upper }) {
  const at = (lambda) => c.map((_, i) => Math.min(Math.max((c[i] + lambda * a[i]) / d[i], lower[i]), upper[i]));
  const residual = (lambda) => dot(a, at(lambda)) - b;
  const breakpoints = [lower, upper].flatMap((bounds) => bounds.map((bound, i) => (bound * d[i] - c[i]) / a[i]));
  const sorted = breakpoints.filter(Number.isFinite).sort((p, q) => p - q);
  const k = sorted.findIndex((lambda) => residual(lambda) >= 0);
  const [from, to] = [sorted[k - 1], sorted[k]];
  return at(from - (residual(from) * (to - from)) / (residual(to) - residual(from)));
}

describe('the secant search', () => {
  const secant = (d, c, set) => run('dai-fletcher-secant', program(diagonal(d), c, set), { iterations: 1 });
  const project = async (z, set) =>
    (
      await secant(
        z.map(() => 1),
        z,
        set,
      )
    ).x;

  it('solves the worked example in four evaluations', async () => {
    const { x, counters, status } = await secant([1, 2, 4], [1, 1, 1], cube(2));
    expect(x).toEqual(near([1, 2 / 3, 1 / 3], 12));
    expect([status, counters]).toEqual(['solved', { evaluations: 4, lambda: expect.closeTo(1 / 3, 12) }]);
  });

  it('agrees with a sort of the breakpoints, however far off the root is', async () => {
    const random = new Random(1n);
    for (const scale of [0.1, 1, 10, 1e3, 1e5]) {
      const set = randomSet(25, random);
      const d = set.a.map(() => 0.1 + 5 * random.uniform());
      const c = plus([...random.normals(25)], scale, set.a);
      expect((await secant(d, c, set)).x).toEqual(near(byBreakpoints(d, c, set)));
    }
  });

  it('projects onto the simplex, and onto a set that is one corner', async () => {
    expect(await project([0.9, 0.5, -1], cube(1, Infinity))).toEqual(near([0.7, 0.3, 0]));
    expect(await project([-1e6, 0, 2], cube(3))).toEqual([1, 1, 1]);
  });

  it('is idempotent, ignores a shift along a, and makes obtuse angles with the set', async () => {
    const random = new Random(2n);
    const set = randomSet(12, random);
    const z = [...random.normals(12)];
    const p = await project(z, set);
    expect(await project(p, set)).toEqual(near(p));
    expect(await project(plus(z, 37, set.a), set)).toEqual(near(p));
    for (let k = 0; k < 5; k++) {
      const y = await project([...random.normals(12)], set);
      expect(dot(plus(y, -1, p), plus(z, -1, p))).toBeLessThan(1e-7);
    }
  });

  it('does not claim a tolerance that rounding denies', async () => {
    expect((await run('dai-fletcher-secant', 'slbqp-spd:n=99,reflections=0,ncond=30')).status).toBe('breakdown');
  });

  it('reports an empty set, and declines a Hessian that is singular or not diagonal', async () => {
    await expect(project([0, 0, 0], cube(3.5))).rejects.toThrow(/infeasible/);
    const singular = await secant([1, 0], [1, 1], { a: [2, 1], b: 1, lower: [0, 0], upper: [2, 2] });
    expect([singular.status, singular.reason]).toEqual(['skipped', expect.stringMatching(/positive/)]);
    expect((await run('dai-fletcher-secant', 'slbqp-spd:n=5')).reason).toMatch(/diagonal Hessian/);
  });
});

/** Algorithm 2 and its variants, as they are stated. It yields what each iteration did. */
function* algorithm2(H, c, set, x, { m = 2, L = 10, isGll, backtracks, alternates }) {
  const value = (point) => 0.5 * dot(point, times(H, point)) - dot(c, point);
  const gradient = () => plus(times(H, x), -1, c);
  const direction = (alpha) =>
    plus(
      byBreakpoints(
        c.map(() => 1),
        plus(x, -alpha, gradient()),
        set,
      ),
      -1,
      x,
    );
  const values = [value(x)];
  let alpha = 1 / Math.max(...direction(1).map(Math.abs));
  let [adaptive, best, candidate, count, pairs] = [Infinity, values[0], values[0], 0, []];
  for (let k = 1; ; k++) {
    const d = direction(alpha);
    const [f, slope, w] = [value(x), dot(gradient(), d), times(H, d)];
    const reference = isGll || k === 1 ? Math.max(...values.slice(-10)) : adaptive;
    const exact = -slope / dot(d, w);
    let t = !backtracks && value(plus(x, 1, d)) >= reference ? exact : 1;
    while (backtracks && value(plus(x, t, d)) > reference + 1e-4 * t * slope)
      t = exact >= 0.1 && exact <= 0.9 * t ? exact : t / 2;
    x = plus(x, t, d);
    values.push(value(x));
    yield { x, alpha, slope, d, t, hasRisen: values[k] > f };
    pairs = [[t * t * dot(d, d), t * t * dot(d, w)], ...pairs].slice(0, m);
    const [ss, sy] = pairs.reduce((sums, pair) => plus(sums, 1, pair));
    alpha = alternates && k % 2 === 0 ? dot(d, w) / dot(w, w) : ss / sy;
    if (values[k] < best) [best, candidate, count] = [values[k], values[k], 0];
    else [candidate, count] = [Math.max(candidate, values[k]), count + 1];
    if (count === L) [adaptive, candidate, count] = [candidate, values[k], 0];
  }
}

describe('the projected gradient methods', () => {
  const random = new Random(3n);
  const set = randomSet(15, random);
  const spectrum = set.a.map((_, i) => 1.6 ** i);
  const [H, c] = [diagonal(spectrum), [...random.normals(15)]];
  const start = byBreakpoints(
    c.map(() => 1),
    c.map(() => 0),
    set,
  );
  const STEPS = 24;
  const history = (variant) => algorithm2(H, c, set, start, variant).take(STEPS).toArray();

  it.each([
    ['dai-fletcher-pg', {}, {}],
    ['dai-fletcher-pg', { m: 1, L: 1 }, { m: 1, L: 1 }],
    ['projected-bb', {}, { m: 1 }],
    ['dai-fletcher-pg-gll', {}, { isGll: true }],
    ['projected-bb-gll', {}, { m: 1, isGll: true }],
    ['spgm', {}, { m: 1, isGll: true, backtracks: true }],
    ['projected-bb-alternating', {}, { m: 1, alternates: true }],
  ])('%s %o follows the stated algorithm', async (id, parameters, variant) => {
    const steps = history(variant);
    const { x, counters } = await run(id, program(H, c, set), { iterations: STEPS, parameters });
    expect(x).toEqual(near(steps.at(-1).x, 5));
    expect(counters.lineSearches).toBe(steps.filter(({ t }) => t < 1).length);
  });

  it('stays feasible and aims downhill with steps inside the spectrum, though f rises at times', async () => {
    const steps = history({});
    for (const [k, { x, alpha, slope, d }] of steps.entries()) {
      const ours = await run('dai-fletcher-pg', program(H, c, set), { iterations: k + 1 });
      expect(ours.x).toEqual(near(x, 5));
      expect(ours.certificate.infeasibility).toBeLessThan(1e-8);
      expect(slope).toBeLessThanOrEqual(-dot(d, d) / alpha + 1e-12);
      if (k > 0) expect(1 / alpha >= spectrum[0] && 1 / alpha <= spectrum.at(-1)).toBe(true);
    }
    expect(steps.some(({ hasRisen }) => hasRisen)).toBe(true);
  });

  it.each(['violation', 'projected-gradient'])('solves the worked example, stopping by its %s', async (test) => {
    const A = [
      [4, 1, 0],
      [1, 3, 1],
      [0, 1, 2],
    ];
    const options = { stop: 'method', tolerance: 1e-10, parameters: { test } };
    const { x, objective, iterations } = await run('dai-fletcher-pg', program(A, [1, 2, 6], cube(1.5)), options);
    expect([...x, objective, times(A, x)[0] - 1]).toEqual(near([0.2, 0.3, 1, -5.225, 0.1], 9));
    expect(iterations).toBeLessThan(20);
  });

  it('converges where the decreases are far below the rounding of f', async () => {
    const { status, objective } = await run('dai-fletcher-pg', 'slbqp-spd:n=300,ncond=9.2', { tolerance: 1e-7 });
    expect([status, objective < -1e4]).toEqual(['solved', true]);
  });

  it('agrees with the coordinate methods on a convex problem', async () => {
    const objectives = [];
    for (const id of ['dai-fletcher-pg', 'ac2cd', 'mvp']) objectives.push((await run(id, 'two-clouds:n=60')).objective);
    expect(objectives).toEqual(
      near(
        objectives.map(() => objectives[0]),
        8,
      ),
    );
  });

  it('does not call an unbounded problem solved', async () => {
    const free = { a: [1, 1], b: 0, lower: [-Infinity, -Infinity], upper: [Infinity, Infinity] };
    const { status } = await run('dai-fletcher-pg', program(diagonal([-1, -1]), [1, 0], free));
    expect(status).toBe('diverged');
  });
});

describe('the Gaussian kernel', () => {
  // Each shape takes another path through the kernel, and the judge has its own arithmetic.
  it.each([
    ['dense', 5, 1, (random) => 3 * random.uniform()],
    ['dense, far from the origin', 3, 1, (random) => 1e9 + 9 * random.uniform()],
    ['dense, far apart', 2, 1, (random) => 300 * random.uniform()],
    ['sparse', 40, 0.1, (random) => 3 * random.uniform()],
    ['flags in one word', 100, 0.2, () => 1],
    ['flags in several words', 300, 0.05, () => 1],
  ])('is exact to rounding on samples that are %s', async (_, features, density, entry) => {
    const random = new Random(4n);
    const row = () => Array.from({ length: features }, () => (random.uniform() < density ? entry(random) : 0));
    const labels = Float64Array.from({ length: 37 }, () => 2 + random.below(2));
    const samples = { kind: 'samples', format: 'test', labels, matrix: toSparse(fromRows([...labels].map(row))) };
    expect((await run('dai-fletcher-pg', samples, { tolerance: 1e-11, stop: 'method' })).status).toBe('solved');
  });
});

describeWithData('on real data', () => {
  const read = (...path) => readDataFile(readFileSync(dataPath(...path)));

  it('finds the objective and the support vectors of a1a with every default', async () => {
    const { status, objective, certificate } = await run('dai-fletcher-pg', read('libsvm', 'a1a.gz'), {
      problem: 'svm-rbf',
    });
    expect([status, objective.toFixed(4)]).toEqual(['solved', '-567.7868']);
    expect(certificate).toMatchObject({ supportVectors: 691, boundSupportVectors: 584 });
  });

  it('finds the optimum of DUAL1', async () => {
    expect((await run('dai-fletcher-pg', read('qps', 'DUAL1.QPS.gz'))).objective).toBeCloseTo(3.5012966e-2, 8);
  });
});
