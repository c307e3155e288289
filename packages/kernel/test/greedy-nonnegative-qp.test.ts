import { fromRows, toSparse } from '@solverbench/formats';
import { Random } from '@solverbench/kernel';
import { describe, expect, it } from 'vitest';
import { run } from '../../../test/support/methods.ts';
import { generatedProgram } from '../../problems/src/nonnegative/standard-form.ts';

const dot = (x, y) => x.reduce((sum, value, i) => sum + value * y[i], 0);
const transposed = (rows) => rows[0].map((_, j) => rows.map((row) => row[j]));
/** A B^T */
const outer = (A, B) => A.map((left) => B.map((right) => dot(left, right)));
const table = (m, n, entry) => Array.from({ length: m }, (_, i) => Array.from({ length: n }, (_, j) => entry(i, j)));
const gradient = (P, d, x) => P.map((row, i) => dot(row, x) + d[i]);
const delta = (x, g) => Math.hypot(...g.map((value, i) => (x[i] > 0 ? value : Math.min(0, value))));
const program = (P, d, A, b = []) =>
  generatedProgram(toSparse(fromRows(P)), Float64Array.from(d), A && fromRows(A), Float64Array.from(b));
const expectNear = (actual, expected, digits = 11) =>
  expect(actual).toEqual(expected.map((value) => expect.closeTo(value, digits)));

const random = new Random(7n);
const tall = table(45, 37, () => random.normal());
const dense = outer(transposed(tall), transposed(tall));
const banded = table(37, 37, (i, j) => (i === j ? 3 + (i % 5) : Math.abs(i - j) <= 2 ? Math.sin(i + j) / 2 : 0));
const d = [...random.normals(37)];
const SMALL = program(
  [
    [4, 1, 0],
    [1, 2, 1],
    [0, 1, 1],
  ],
  [-4, -4, -1],
);
const SOLVERS = ['greedy-cd', 'cyclic-cd', 'random-cd', 'fista'];

/** Exact steps along the coordinates that `choose` picks, given the change that each would make. */
function descend(P, d, iterations, choose) {
  const x = d.map(() => 0);
  let objective = 0;
  for (let k = 0; k < iterations; k++) {
    const g = gradient(P, d, x);
    const steps = g.map((slope, i) => Math.max(-x[i], -slope / P[i][i]));
    const changes = steps.map((s, i) => s * (g[i] + (P[i][i] * s) / 2));
    const i = choose(changes, k);
    x[i] += steps[i];
    objective += changes[i];
  }
  return { x, objective };
}
const greediest = (changes) => changes.indexOf(Math.min(...changes));

describe('greedy-cd', () => {
  it('follows the largest drop, not the largest gradient', async () => {
    const iterates = [];
    for (const iterations of [1, 2, 3, 4]) iterates.push((await run('greedy-cd', SMALL, { iterations })).x);
    expect(iterates).toEqual([
      [0, 2, 0],
      [0.5, 2, 0],
      [0.5, 1.75, 0],
      [0.5625, 1.75, 0],
    ]);
  });

  it.each([
    ['dense', dense, 'auto'],
    ['sparse, by a scan', banded, 'scan'],
    ['sparse, by a tree', banded, 'tree'],
  ])('lowers the objective by the most that one coordinate can: %s', async (_, P, search) => {
    const cell = await run('greedy-cd', program(P, d), { iterations: 40, parameters: { search } });
    const expected = descend(P, d, 40, greediest);
    expectNear(cell.x, expected.x);
    expect(cell.objective).toBeCloseTo(expected.objective, 11);
  });

  it.each(['scan', 'tree'])('solves a diagonal P in n updates, lowest index first on ties (%s)', async (search) => {
    const data = program(
      table(21, 21, (i, j) => 2 * Number(i === j)),
      new Array(21).fill(-2),
    );
    const { x } = await run('greedy-cd', data, { iterations: 18, parameters: { search } });
    expect(x).toEqual(x.map((_, i) => Number(i < 18)));
    expect(await run('greedy-cd', data, { parameters: { search } })).toMatchObject({
      status: 'solved',
      iterations: 21,
    });
  });

  it('makes the same choices after a diagonal scaling', async () => {
    const D = d.map((_, i) => 0.1 + i);
    const scaled = program(
      table(37, 37, (i, j) => D[i] * D[j] * dense[i][j]),
      d.map((value, i) => D[i] * value),
    );
    const { x } = await run('greedy-cd', scaled, { iterations: 40 });
    expectNear(
      x.map((value, i) => value * D[i]),
      descend(dense, d, 40, greediest).x,
    );
  });
});

describe('the methods for x >= 0', () => {
  it.each(SOLVERS)('%s stops by its own test at (4/7, 12/7, 0)', async (id) => {
    const cell = await run(id, SMALL, { stop: 'method', tolerance: 1e-12 });
    expect(cell).toMatchObject({ status: 'solved', objective: expect.closeTo(-32 / 7, 12) });
    expectNear(cell.x, [4 / 7, 12 / 7, 0], 10);
  });

  it.each(SOLVERS)('%s has the same iterates with and without A^T A', async (id) => {
    const options = (form) => ({ rhs: tall.map((row) => dot(row, d)), iterations: 60, parameters: { form } });
    const { x } = await run(id, tall, { ...options('gram'), storage: 'dense' });
    expect(Math.max(...x)).toBeGreaterThan(0);
    for (const storage of ['dense', 'sparse'])
      expectNear((await run(id, tall, { ...options('matrix-free'), storage })).x, x, 9);
  });

  it.each(SOLVERS)('%s never calls an unbounded problem solved', async (id) => {
    const ray = await run(
      id,
      program(
        [
          [1, 0],
          [0, 0],
        ],
        [-1, -1],
      ),
      { budget: 1e5 },
    );
    expect(ray).toMatchObject({ status: 'breakdown', reason: expect.stringContaining('unbounded') });
    const valley = await run(
      id,
      program(
        [
          [1, -1],
          [-1, 1],
        ],
        [-1, -1],
      ),
      { stop: 'method', budget: 1e5 },
    );
    expect(valley.status).toBe('budget');
  });

  it('cyclic-cd takes the coordinates in turn', async () => {
    expectNear(
      (await run('cyclic-cd', program(dense, d), { iterations: 90 })).x,
      descend(dense, d, 90, (_, k) => k % 37).x,
    );
  });

  it('fista follows its recurrence', async () => {
    const P = table(7, 7, (i, j) => (i === j ? 1 : 0.5)); // its largest eigenvalue is 4
    const c = [-3, 1, -2, -2.5, 0.5, -1, -4];
    let [x, y, t] = [c.map(() => 0), c.map(() => 0), 1];
    for (let k = 0; k < 6; k++) {
      const next = gradient(P, c, y).map((slope, i) => Math.max(0, y[i] - slope / 4));
      const later = (1 + Math.sqrt(1 + 4 * t * t)) / 2;
      [x, y, t] = [next, next.map((value, i) => value + ((t - 1) / later) * (value - x[i])), later];
    }
    expectNear((await run('fista', program(P, c), { iterations: 6 })).x, x);
  });

  it('fista solves the equicorrelated problem in one step from zero', async () => {
    const cell = await run('fista', 'equicorrelated-nqp:n=1000');
    expect(cell).toMatchObject({ status: 'solved', iterations: 1, objective: expect.closeTo(-55.54938340184424, 9) });
    expectNear(
      cell.x,
      cell.x.map(() => 10 / 900.1),
    );
  });
});

describe('alm-greedy-cd', () => {
  const simplex = program(
    table(3, 3, (i, j) => Number(i === j)),
    [0, 1, 3],
    [[1, 1, 1]],
    [2],
  );
  const A = table(4, 37, (i, j) => (j % 9 === i || j % 11 === i ? 1 + j / 10 : 0));
  const sparse = program(banded, d, A, [1, 2, 3, 4]);

  it.each([true, false])('finds x = (1.5, 0.5, 0) and y = -1.5 (equilibrate=%s)', async (equilibrate) => {
    const cell = await run('alm-greedy-cd', simplex, { stop: 'method', tolerance: 1e-10, parameters: { equilibrate } });
    expect(cell.status).toBe('solved');
    expectNear(cell.x, [1.5, 0.5, 0], 8);
    // The judge's gradient uses the y that was returned, and vanishes only for this one.
    expect(cell.certificate.projectedGradient).toBeLessThan(1e-9);
  });

  it.each([1, 2, 5])('meets innerTol with the new multipliers after %i rounds', async (iterations) => {
    const cell = await run('alm-greedy-cd', sparse, { iterations, parameters: { innerTol: 1e-3, equilibrate: false } });
    expect(cell.certificate.projectedGradient).toBeLessThanOrEqual(1e-3);
    expect(cell.certificate.projectedGradient).toBeGreaterThan(1e-5);
  });

  it.each([{}, { form: 'matrix-free' }, { beta: 0.01, growth: 4 }])(
    'reaches the optimum with %o',
    async (parameters) => {
      const problem = 'equality-nonnegative-qp:reference=true';
      const cell = await run('alm-greedy-cd', sparse, { problem, tolerance: 1e-9, parameters });
      expect(cell.certificate.objectiveError).toBeLessThan(1e-7);
      expect(cell.iterations).toBeLessThan(40);
    },
  );

  it.each([1e120, 1e-120])('is not put off by units of %d', async (unit) => {
    const Q = table(3, 3, (i, j) => unit * Number(i === j));
    const data = program(Q, [0, unit, 3 * unit], [[1 / unit, 1 / unit, 1 / unit]], [2 / unit]);
    expectNear((await run('alm-greedy-cd', data, { tolerance: 1e-9 })).x, [1.5, 0.5, 0], 7);
  });
});

describe('factorisation', () => {
  const M = table(13, 11, () => Math.max(0, random.normal()));
  const factorsOf = (x) => [table(13, 5, (i, j) => x[5 * i + j]), table(11, 5, (i, j) => x[65 + 5 * i + j])];
  const sweep = (id, iterations, more) => run(id, M, { problem: 'nmf:rank=5', iterations, ...more });
  const squaredError = (X, Y) => outer(X, Y).reduce((sum, row, i) => sum + dot(row, row) - 2 * dot(row, M[i]), 0);
  const gradientInY = (X, Y) =>
    outer(
      outer(Y, X).map((row, j) => row.map((value, i) => value - M[i][j])),
      transposed(X),
    );

  it('keeps the product through rescaling, which only balances the columns', async () => {
    const cell = await sweep('nmf-greedy-cd', 1, { parameters: { innerTol: 1e9 } });
    const [X, Y] = factorsOf(cell.x);
    expectNear(outer(X, Y).flat(), outer(...factorsOf(cell.instance.fields.x0)).flat());
    expectNear(...[X, Y].map((F) => transposed(F).map((column) => dot(column, column))));
  });

  it('raises the objective in no half sweep', async () => {
    let [X, Y] = factorsOf((await sweep('nmf-greedy-cd', 1)).instance.fields.x0);
    for (const iterations of [1, 2, 3]) {
      const [nextX, nextY] = factorsOf(
        (await sweep('nmf-greedy-cd', iterations, { parameters: { rescale: false } })).x,
      );
      expect(squaredError(nextX, Y)).toBeLessThan(squaredError(X, Y));
      expect(squaredError(nextX, nextY)).toBeLessThan(squaredError(nextX, Y));
      [X, Y] = [nextX, nextY];
    }
  });

  it.each(['dense', 'sparse'])(
    'solves each half exactly by pivoting, as a tight greedy descent does (%s)',
    async (storage) => {
      const { x } = await sweep('nmf-block-pivot', 2, { storage });
      const [X, Y] = factorsOf(x);
      expect(delta(Y.flat(), gradientInY(X, Y).flat())).toBeLessThan(1e-9);
      expectNear(
        (await sweep('nmf-greedy-cd', 2, { storage, parameters: { rescale: false, innerTol: 1e-12 } })).x,
        x,
        7,
      );
    },
  );

  it('extrapolates, and repeats a sweep that raised the objective', async () => {
    const exact = outer(...[9, 7].map((rows) => table(rows, 2, (i, j) => (i * (j + 2)) % 5)));
    const cell = await run('nmf-altpg', exact, { problem: 'nmf:rank=2', iterations: 40 });
    const { x0 } = cell.instance.fields;
    const start = (rows, first) => table(rows, 2, (i, j) => x0[first + 2 * i + j]);
    const misfit = (F, W, target) => outer(F, W).map((row, i) => row.map((value, j) => value - target[i][j]));
    const error = ([X, Y]) => Math.hypot(...misfit(X.F, Y.F, exact).flat());
    const stepOf = ({ F, previous, L: before }, W, target, momentum) => {
      const [[a, b], [, c]] = outer(transposed(W), transposed(W));
      const L = (a + c + Math.hypot(a - c, 2 * b)) / 2;
      const omega = Math.min(momentum, 0.9999 * Math.sqrt(before / L));
      const Z = F.map((row, i) => row.map((value, j) => value + omega * (value - previous[i][j])));
      const G = outer(misfit(Z, W, target), transposed(W));
      return { F: Z.map((row, i) => row.map((value, j) => Math.max(0, value - G[i][j] / L))), previous: F, L };
    };
    const sweepOf = ([X, Y], momentum) => {
      const next = stepOf(X, Y.F, exact, momentum);
      return [next, stepOf(Y, next.F, transposed(exact), momentum)];
    };
    let state = [start(9, 0), start(7, 18)].map((F) => ({ F, previous: F, L: 0 }));
    for (let k = 0, t = 1; k < 40; k++) {
      const later = (1 + Math.sqrt(1 + 4 * t * t)) / 2;
      const next = sweepOf(state, (t - 1) / later);
      [state, t] = [error(next) > error(state) ? sweepOf(state, 0) : next, later];
    }
    expect(cell.counters.repeats).toBeGreaterThan(0);
    expectNear(
      cell.x,
      state.flatMap(({ F }) => F.flat()),
      9,
    );
  });

  it.each(['nmf-greedy-cd', 'nmf-block-pivot', 'nmf-altpg'])('%s recovers an exact product', async (id) => {
    expect((await run(id, 'synthetic-nmf:m=21,n=18,r=3', { stop: 'error' })).status).toBe('solved');
  });
});
