import { readFileSync } from 'node:fs';
import { cellSpec, runCell } from '@solverbench/engine';
import { fromRows, readDataFile, toSparse } from '@solverbench/formats';
import { buildInstance, generate, resolveProblem, resolveRecipe } from '@solverbench/problems';
import { describe, expect, it } from 'vitest';
import { builtIn, run as runOnFile } from '../../../test/support/methods.ts';
import { dataPath, describeWithData } from '../../../test/support/real-data.ts';
import { changed, expectNear } from './column-action.ts';
import { combine, dot, minus, times } from './row-action.ts';

const METHODS = ['ac2cd', 'rcd-uniform', 'rcd-lipschitz', 'mvp'];
const CYCLIC = { order: 'cyclic' };
const sum = (x) => x.reduce((total, value) => total + value, 0);
const generated = (recipe) => generate(resolveRecipe(recipe), 1);

/** Also takes a problem with a start of its own, which no file can hold. */
async function run(id, data, options) {
  if (data.kind !== 'singly-constrained') return runOnFile(id, data, options);
  const { method, module } = await builtIn(id);
  const problem = resolveProblem('singly-constrained');
  const spec = cellSpec({ method, module, problem, data: { kind: 'stored', digest: 'test' }, ...options });
  const { result, answer } = await runCell(spec, module, buildInstance(data, problem, 1));
  return { ...result, x: answer && [...answer] };
}

/** The objective on sum x = sum start, with the same bounds for every variable. */
function withSum(objective, start, lower = -Infinity, upper = Infinity) {
  const all = (value) => Float64Array.from(start, () => value);
  const set = { a: all(1), b: sum(start), lower: all(lower), upper: all(upper) };
  return { kind: 'singly-constrained', objective, start: Float64Array.from(start), ...set };
}

const quadratic = (H, c) => ({ form: 'explicit', H: fromRows(H), c: Float64Array.from(c) });
const after = (id, data, iterations, parameters) => run(id, data, { iterations, parameters });

function logistic({ curvature: a, slope: b, centre: c, shift: d }) {
  const term = (i, x) => 0.5 * a[i] * (x - c[i]) ** 2 + Math.log1p(Math.exp(b[i] * (x - d[i])));
  return {
    L: [...a].map((value, i) => value + b[i] ** 2 / 4),
    value: (x) => sum(x.map((entry, i) => term(i, entry))),
    derivative: (i, x) => a[i] * (x - c[i]) + b[i] / (1 + Math.exp(-b[i] * (x - d[i]))),
  };
}

function rootOf(increasing) {
  let [low, high] = [-1e6, 1e6];
  for (let k = 0; k < 80; k++) {
    const middle = (low + high) / 2;
    if (increasing(middle) < 0) low = middle;
    else high = middle;
  }
  return low;
}

/** Where every derivative is the same multiplier, and the sum is 0. */
function logisticOptimum({ L, derivative }) {
  const at = (multiplier) => L.map((_, i) => rootOf((x) => derivative(i, x) - multiplier));
  return at(rootOf((multiplier) => sum(at(multiplier))));
}

const H = [
  [5, 1, 0, 2],
  [1, 4, 1, 0],
  [0, 1, 2, -1],
  [2, 0, -1, 6],
];
const c = [1, -2, 3, 4];

describe('one pair step', () => {
  // At (1, 1) the gradient is (-2, 2), so g = 4. The curvature is 4 + 3 - 2 = 5.
  const pair = quadratic(
    [
      [4, 1],
      [1, 3],
    ],
    [7, 2],
  );
  const startValue = -4.5;

  it.each(METHODS)('of %s levels the two derivatives and gains g^2 / (2 curvature)', async (id) => {
    const { x, objective } = await after(id, withSum(pair, [1, 1]), 1);
    expectNear(x, [1.8, 0.2]);
    expect(startValue - objective).toBeCloseTo(16 / 10, 12);
  });

  it.each(METHODS)('of %s stores the very bound that it meets', async (id) => {
    const { x } = await after(id, withSum(pair, [1, 1], 0.3, 2), 1);
    expect(x[1]).toBe(0.3);
    expect(x[0]).toBeCloseTo(1.7, 14);
  });

  it.each([
    [{ step: 'exact' }, 1 / 5],
    [{ step: 'lipschitz', gamma: 0.25 }, 1.5 / 5],
    [{ step: 'armijo' }, 1 / 4],
    [{ step: 'armijo', gamma: 0.5, delta: 0.3, A: 3 }, 3 * 0.3 ** 3],
  ])('under %o has alpha = %f on a quadratic', async (parameters, alpha) => {
    expectNear((await after('ac2cd', withSum(pair, [1, 1]), 1, parameters)).x, [1 + 4 * alpha, 1 - 4 * alpha]);
  });

  it.each([1, 2, 3, 4])('follows each rule on a logistic pair, seed %i', async (seed) => {
    const data = generate(resolveRecipe('separable-logistic:n=2,ranges=wide'), seed);
    const f = logistic(data.objective);
    const g = f.derivative(1, 0) - f.derivative(0, 0);
    const point = (alpha) => [alpha * g, -alpha * g];
    const gains = (alpha, gamma) => f.value([0, 0]) - f.value(point(alpha)) >= gamma * alpha * g * g;
    let backtracked = 1;
    while (!gains(backtracked, 1e-4)) backtracked /= 2;
    const safe = 1 / sum(f.L);
    expect(gains(safe, 0.5)).toBe(true);
    const expected = { lipschitz: point(safe), armijo: point(backtracked), exact: logisticOptimum(f) };
    for (const [step, x] of Object.entries(expected)) expectNear((await after('ac2cd', data, 1, { step })).x, x, 1e-8);
  });

  it.each(METHODS)('of %s goes to the end of a concave edge, or finds that it has none', async (id) => {
    const saddle = quadratic(
      [
        [1, 2],
        [2, 1],
      ],
      [1, 0],
    );
    expect((await run(id, withSum(saddle, [0.5, 0.5], 0))).x).toEqual([1, 0]);
    const unbounded = await run(id, withSum(saddle, [0.5, 0.5]));
    expect(unbounded).toMatchObject({ status: 'breakdown', reason: 'the objective is unbounded below' });
  });
});

describe('ac2cd', () => {
  it('is Gauss-Seidel on the variables left by eliminating the pivot with the least L', async () => {
    const [j, b, others] = [2, 1, [0, 1, 3]];
    const reduced = others.map((p) => others.map((q) => H[p][q] - H[p][j] - H[j][q] + H[j][j]));
    const target = others.map((p) => c[p] - c[j] - b * (H[p][j] - H[j][j]));
    const y = [1, 0, 0];
    for (let sweeps = 1; sweeps <= 3; sweeps++) {
      for (const [k, row] of reduced.entries()) y[k] += (target[k] - dot(row, y)) / row[k];
      const { x, counters } = await after('ac2cd', withSum(quadratic(H, c), [1, 0, 0, 0]), sweeps, CYCLIC);
      expectNear(x, [y[0], y[1], b - sum(y), y[2]], 1e-13);
      expect(counters).toEqual({ partialDerivatives: 4 * sweeps, moves: 3 * sweeps });
    }
  });

  it.each([0.9, 0.2])('changes the pivot only when it falls below tau = %f of the best', async (tau) => {
    const x = [0.5, 0.4, 0.3, 0.2];
    const data = withSum(quadratic(H, [2.35, 2.6, 0.9, 1.95]), x, 0, 1);
    const slope = (i) => dot(H[i], x) - data.objective.c[i];
    const pivots = [];
    for (let sweeps = 1, j = -1; sweeps <= 3; sweeps++) {
      const D = x.map((value) => Math.min(value, 1 - value));
      if (!(D[j] >= tau * Math.max(...D))) j = D.indexOf(Math.max(...D));
      pivots.push(j);
      for (const p of [0, 1, 2, 3].filter((i) => i !== j)) {
        const free = (slope(j) - slope(p)) / (H[p][p] + H[j][j] - 2 * H[p][j]);
        const t = Math.max(Math.min(free, 1 - x[p], x[j]), -x[p], x[j] - 1);
        x[p] += t;
        x[j] -= t;
      }
      expectNear((await after('ac2cd', data, sweeps, { tau, ...CYCLIC })).x, x, 1e-13);
    }
    expect(new Set(pivots).size > 1).toBe(tau === 0.9);
  });

  it('leaves the vertex at which the printed method stalls', async () => {
    const identity = [0, 1, 2].map((i) => [0, 1, 2].map((k) => Number(i === k)));
    const cell = await run('ac2cd', withSum(quadratic(identity, [5, 0, 0]), [1, 1, 0], 0, 1), { stop: 'method' });
    expect(cell).toMatchObject({ status: 'solved', x: [1, 0.5, 0.5] });
  });

  it('contracts a strongly convex objective as Theorem 3 promises', async () => {
    const data = generated('separable-logistic:n=5');
    const f = logistic(data.objective);
    const least = f.value(logisticOptimum(f));
    const [pivot, ...rest] = [...f.L].sort((a, b) => a - b);
    const pairs = rest.map((L) => L + pivot);
    const spread = 1 + (4 * sum(pairs) ** 2) / pairs[0] ** 2;
    const rate = 1 - Math.min(...data.objective.curvature) / (2 * pairs[3] * spread);
    let gap = f.value([0, 0, 0, 0, 0]) - least;
    for (let sweeps = 1; sweeps <= 4; sweeps++) {
      const next = (await after('ac2cd', data, sweeps)).objective - least;
      expect(next).toBeLessThan(rate * gap);
      gap = next;
    }
  });

  it.each(['lipschitz', 'armijo', 'exact'])('reaches the optimum of a steep logistic sum by %s', async (step) => {
    const data = generated('separable-logistic:n=8,ranges=wide');
    const cell = await run('ac2cd', data, { parameters: { step }, stop: 'method', tolerance: 1e-9 });
    expect(cell.status).toBe('solved');
    expectNear(cell.x, logisticOptimum(logistic(data.objective)), 1e-7);
  });

  it('declines a rule or an equality that it cannot use', async () => {
    const rule = await run('ac2cd', 'separable-logistic:n=4', { parameters: { step: 'quadratic' } });
    expect(`${rule.status}: ${rule.reason}`).toMatch(/^skipped: .* needs a quadratic objective/);
    const absent = await run('ac2cd', { ...withSum(quadratic(H, c), [1, 0, 0, 0]), a: Float64Array.of(1, 1, 0, 1) });
    expect(`${absent.status}: ${absent.reason}`).toMatch(/^skipped: .* must appear in the equality/);
  });
});

describe('the baselines', () => {
  it('mvp moves the most violating pair that has room', async () => {
    const start = [0, 0, 1, 0.5];
    expect(minus(times(H, start), c)).toEqual([0, 3, -1.5, -2]);
    const { x } = await after('mvp', withSum(quadratic(H, c), start, 0, 1), 1);
    expectNear(x, [0, 0, 1 - 0.05, 0.5 + 0.05]);
  });

  it('rcd-lipschitz draws a pair in proportion to 1 / L_i + 1 / L_j', async () => {
    // Half of the variables have nearly all the weight. One of the rest is met only as the uniform partner.
    const n = 600;
    const ones = new Float64Array(n).fill(1);
    const curvature = ones.map((_, i) => (i % 2 ? 1e6 : 1));
    const zeros = new Float64Array(n);
    const objective = { form: 'logistic', curvature, centre: ones.map((_, i) => i), slope: zeros, shift: zeros };
    const missed = async (id) => {
      const { x } = await after(id, withSum(objective, [...zeros]), 1);
      return 1 - changed(x, zeros).filter((i) => i % 2).length / (n / 2);
    };
    expect(await missed('rcd-lipschitz')).toBeCloseTo(Math.exp(-1), 1);
    expect(await missed('rcd-uniform')).toBeCloseTo(Math.exp(-2), 1);
  });
});

describe.each(METHODS)('%s', (id) => {
  it('finds the ball around four points, dense or sparse', async () => {
    const points = [
      [0, 0],
      [4, 0],
      [0, 3],
      [1, 1],
    ];
    for (const storage of ['dense', 'sparse']) {
      const cell = await run(id, points, { problem: 'chebyshev', storage, stop: 'method', tolerance: 1e-9 });
      expect(cell.status).toBe('solved');
      expectNear(cell.x, [0, 0.5, 0.5, 0], 1e-6);
      expectNear(combine(cell.x, points), [2, 1.5], 1e-6);
      expectNear([cell.objective, cell.certificate.radius], [-6.25, 2.5], 1e-8);
    }
  });

  it('stays feasible and never raises an indefinite objective', async () => {
    let last = Infinity;
    for (let iterations = 1; iterations <= 4; iterations++) {
      const { x, objective } = await after(id, 'indefinite-simplex:n=30,negative=8', iterations);
      expect(Math.min(...x)).toBe(0);
      expect(sum(x)).toBeCloseTo(1, 14);
      expect(objective).toBeLessThanOrEqual(last);
      last = objective;
    }
  });

  it('is not thrown by repeated or empty samples', async () => {
    const matrix = toSparse(fromRows([[1], [1], [0], [0], [-1], [1]]));
    const samples = { kind: 'samples', format: 'test', matrix, labels: Float64Array.of(1, 1, 1, -1, -1, -1) };
    // The primal w = 1, with no bias, has the value 1/2 + 1 + 1 + 2.
    const cell = await run(id, samples, { problem: 'svm-linear', stop: 'method' });
    expect(cell.status).toBe('solved');
    expect(cell.objective).toBeCloseTo(-4.5, 6);
  });

  it.each([
    ['slbqp-spd:n=20,ncond=2', 'singly-constrained'],
    ['two-clouds:n=30,features=3', 'svm-rbf'],
    ['two-clouds:n=30,features=3', 'svm-linear'],
  ])('agrees with dai-fletcher-pg on %s as %s', async (dataset, problem) => {
    const own = await run(id, dataset, { problem, stop: 'method' });
    const peer = await run('dai-fletcher-pg', dataset, { problem });
    expect([own.status, peer.status]).toEqual(['solved', 'solved']);
    expect(own.objective).toBeCloseTo(peer.objective, 7);
  });

  it('agrees with dai-fletcher-secant on a diagonal problem with a general equality', async () => {
    const dataset = 'slbqp-spd:n=20,ncond=2,reflections=0';
    const { x } = await run(id, dataset, { stop: 'method', tolerance: 1e-9 });
    expectNear(x, (await run('dai-fletcher-secant', dataset)).x, 1e-6);
  });
});

describe('the generators', () => {
  it('indefinite-simplex has as many negative weights as asked', () => {
    const { W } = generated('indefinite-simplex:n=20,negative=13').objective;
    expect([W.filter((w) => w >= -1 && w < 0).length, W.filter((w) => w === 1).length]).toEqual([13, 7]);
    expect(() => generated('indefinite-simplex:n=5,negative=6')).toThrow(/at most n = 5/);
  });

  it('chebyshev has n points of m coordinates', () => {
    expect(generated('chebyshev:n=7,m=3').matrix).toMatchObject({ rows: 7, cols: 3 });
  });
});

describeWithData('on real samples', () => {
  it("ac2cd gives the paper's objective on ijcnn1", async () => {
    const samples = readDataFile(readFileSync(dataPath('libsvm', 'ijcnn1.gz')));
    const { status, objective } = await run('ac2cd', samples, {
      problem: 'svm-linear',
      stop: 'method',
      tolerance: 0.1,
    });
    expect(status).toBe('solved');
    expect(Math.abs(objective / -8589.43 - 1)).toBeLessThan(1e-4);
  }, 120_000);
});
