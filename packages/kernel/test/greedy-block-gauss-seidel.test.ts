import { describe, expect, it } from 'vitest';
import { realMatrix, run } from '../../../test/support/methods.ts';
import { describeWithData } from '../../../test/support/real-data.ts';
import {
  BY_HAND,
  changed,
  columnNorms,
  energy,
  expectNear,
  gradientAt,
  gramOf,
  greedySet,
  LAYOUTS,
  largestEigenvalue,
  leastSquaredSingularValue,
  madeInconsistent,
  minimiseOver,
  sparseSystem,
  squaredNorm,
} from './column-action.ts';
import { genericSystem, iterate, iterates, times } from './row-action.ts';

const system = genericSystem(60, 19);
const sparse = sparseSystem(120, 53);
const norms = columnNorms(system.A);
const frobenius = squaredNorm(system.A.flat());
const rho = leastSquaredSingularValue(system.A) / frobenius;
const weightOf = (J) => J.reduce((sum, j) => sum + norms[j], 0);

const STEPS = {
  gbgs: (on, x) => minimiseOver(on, x, greedySet(on, gradientAt(on, x))),
  pgbgs(on, x) {
    const [s, w] = [gradientAt(on, x), columnNorms(on.A)];
    const J = greedySet(on, s);
    return x.map((value, j) => (J.includes(j) ? value + s[j] / w[j] : value));
  },
};

describe.each(LAYOUTS)('stored $storage, in the form $form', ({ storage, form }) => {
  it.each(['gbgs', 'pgbgs'])('%s follows its formula', async (id) => {
    for (const on of [system, sparse]) {
      let x = on.solution.map(() => 0);
      for (let k = 0; k < 12; k++) x = STEPS[id](on, x);
      expectNear(await iterate(id, on, 12, { form }, { storage }), x);
    }
  });

  it.each(['grcd', 'rcd', 'rbgs'])('%s takes the same path as in any other', async (id) => {
    for (const on of [system, sparse])
      expectNear(await iterate(id, on, 150, { form }, { storage }), await iterate(id, on, 150));
  });

  it('solves a block whose columns are dependent, as the pseudoinverse does', async () => {
    const twins = { A: BY_HAND.A.map((row) => [row[0], ...row]), b: BY_HAND.b };
    expectNear(await iterate('gbgs', twins, 1, { form }, { storage }), [5 / 6, 5 / 6, 5 / 3, 0]);
    expectNear(await iterate('rbgs', twins, 1, { form }, { storage }), [23 / 26, 23 / 26, 21 / 13, -2 / 13]);
  });
});

describe('gbgs', () => {
  it('gives the iterates worked by hand', async () => {
    expectNear(await iterate('gbgs', BY_HAND, 1), [5 / 3, 5 / 3, 0]);
    expectNear(await iterate('gbgs', BY_HAND, 2), [5 / 3, 5 / 3, -2 / 15]);
  });

  it('zeroes s on its block, takes a disjoint one next, and meets its bound at every step', async () => {
    const path = await iterates('gbgs', system, 15);
    let previous = [];
    for (const [k, x] of path.slice(1).entries()) {
      const J = changed(path[k], x);
      const s = gradientAt(system, x);
      expect(Math.hypot(...J.map((j) => s[j]))).toBeLessThan(1e-11);
      expect(J.filter((j) => previous.includes(j))).toEqual([]);
      const c = (0.5 * frobenius) / (frobenius - weightOf(previous)) + 0.5;
      const gain = (weightOf(J) / largestEigenvalue(gramOf(system.A, J))) * c * rho;
      expect(energy(system, x) / energy(system, path[k])).toBeLessThanOrEqual(1 - gain);
      previous = J;
    }
  });

  it("counts the flops of the paper's model", async () => {
    const flops = async (id) => (await run(id, BY_HAND.A, { rhs: BY_HAND.b, iterations: 1 })).counters.modelFlops;
    expect(await Promise.all(['gbgs', 'pgbgs', 'grcd'].map(flops))).toEqual([16 + 52 + 20, 30, 14]);
  });
});

describe('pgbgs', () => {
  it('gives the iterates worked by hand', async () => {
    expectNear(await iterate('pgbgs', BY_HAND, 1), [5 / 2, 5 / 2, 0]);
    expectNear(await iterate('pgbgs', BY_HAND, 2), [5 / 4, 5 / 4, 0]);
  });

  it('meets its bound at every step', async () => {
    const omega = 0.6;
    const path = await iterates('pgbgs', system, 15, { omega });
    for (const [k, x] of path.slice(1).entries()) {
      const J = changed(path[k], x);
      const unit = gramOf(system.A, J).map((row, p) => row.map((g, q) => g / Math.sqrt(norms[J[p]] * norms[J[q]])));
      const gain = (2 * omega - omega * omega * largestEigenvalue(unit)) * J.length * rho;
      expect(gain).toBeGreaterThan(0);
      expect(energy(system, x) / energy(system, path[k])).toBeLessThanOrEqual(1 - gain);
    }
  });

  it('is gbgs when the columns are orthogonal', async () => {
    const A = system.A.map((row, i) => row.map((value, j) => (i % row.length === j ? value : 0)));
    const orthogonal = { A, b: times(A, system.solution) };
    expectNear(await iterate('pgbgs', orthogonal, 3), await iterate('gbgs', orthogonal, 3));
  });

  it('overshoots where gbgs is exact', async () => {
    const tied = {
      A: [
        [1, 1, 1],
        [0.5, 0, 0],
        [0, 0.5, 0],
        [0, 0, 0.5],
      ],
      b: [3, 0.5, 0.5, 0.5],
    };
    expectNear(await iterate('gbgs', tied, 1), [1, 1, 1]);
    expectNear(await iterate('pgbgs', tied, 1), [2.6, 2.6, 2.6]);
    expectNear(await iterate('pgbgs', tied, 2), [-1.56, -1.56, -1.56]);
  });

  it('diverges on uniform entries, which gbgs solves', async () => {
    expect((await run('pgbgs', 'uniform:m=300,n=40')).status).toBe('diverged');
    expect((await run('gbgs', 'uniform:m=300,n=40')).status).toBe('solved');
  });
});

describe('grcd', () => {
  it('minimises along one column of the greedy set', async () => {
    const path = await iterates('grcd', system, 12);
    for (const [k, x] of path.slice(1).entries()) {
      const J = changed(path[k], x);
      expect(J).toHaveLength(1);
      expect(greedySet(system, gradientAt(system, path[k]))).toContain(J[0]);
      expectNear(x, minimiseOver(system, path[k], J));
    }
  });

  it('draws by s_j^2, not by the score', async () => {
    const equalScores = {
      A: [
        [1, 0],
        [0, 2],
      ],
      b: [1, 1],
    };
    let second = 0;
    for (let seed = 1; seed <= 100; seed++) second += (await iterate('grcd', equalScores, 1, {}, { seed }))[1] ? 1 : 0;
    expect(Math.abs(second - 80)).toBeLessThan(13);
  });
});

it.each([
  ['rcd', 1],
  ['rbgs', 8],
])('%s minimises over %i random columns', async (id, size) => {
  const [before, after] = [await iterate(id, system, 1), await iterate(id, system, 2)];
  expect(changed(before, after)).toHaveLength(size);
  expectNear(after, minimiseOver(system, before, changed(before, after)));
});

it('solves a block that is too large to factor', async () => {
  const options = { parameters: { blockSize: 2000 }, iterations: 1, stop: 'error' };
  const cell = await run('rbgs', 'tridiagonal:n=2000,diagonal=4', options);
  expect(cell.accuracy).toBeLessThan(1e-10);
  expect(cell.peakMemory).toBeLessThan(4e6);
});

it('makes one method of the greedy three at theta = 1', async () => {
  const [first, ...others] = await Promise.all(
    ['gbgs', 'pgbgs', 'grcd'].map((id) => iterate(id, system, 10, { theta: 1 })),
  );
  for (const x of others) expectNear(x, first);
});

describe.each(['grcd', 'gbgs', 'pgbgs', 'rcd', 'rbgs'])('%s', (id) => {
  it('ignores the part of b outside the range of A', async () => {
    expectNear(await iterate(id, madeInconsistent(system), 10), await iterate(id, system, 10));
  });

  it('reaches rounding level in the Gram form', async () => {
    const options = { parameters: { form: 'gram' }, stop: 'error', tolerance: 1e-14 };
    expect((await run(id, 'gaussian:m=60,n=15', options)).status).toBe('solved');
  });
});

it.each(['linear-system', 'least-squares'])('stops itself on a %s problem when the judge would', async (problem) => {
  const options = { problem, tolerance: 1e-11, parameters: { form: 'gram' } };
  const own = await run('gbgs', 'gaussian:m=200,n=15', { ...options, stop: 'method' });
  expect([own.status, own.iterations]).toEqual([
    'solved',
    (await run('gbgs', 'gaussian:m=200,n=15', options)).iterations,
  ]);
});

it.each([
  ['grcd', 'gram', 'matrix-free'],
  ['madbcd', 'matrix-free', 'gram'],
])('lets %s find that the %s form is the cheaper', async (id, cheaper, dearer) => {
  const work = async (form) => (await run(id, 'gaussian:m=600,n=150', { parameters: { form }, tolerance: 1e-3 })).work;
  const auto = await work('auto');
  expect(auto).toBeLessThan(1.1 * (await work(cheaper)));
  expect(auto).toBeLessThan(0.5 * (await work(dearer)));
});

describeWithData('on real matrices', () => {
  it('pgbgs diverges on WorldCities, which gbgs solves', async () => {
    const statusOf = async (id) =>
      (await run(id, realMatrix('worldcities'), { stop: 'error', tolerance: 1e-3 })).status;
    expect([await statusOf('pgbgs'), await statusOf('gbgs')]).toEqual(['diverged', 'solved']);
  });

  it.each(['gbgs', 'mrbgs', 'rbgs'])('%s solves the rank-deficient, inconsistent rel6', async (id) => {
    expect((await run(id, realMatrix('rel6'), { problem: 'least-squares', tolerance: 1e-12 })).status).toBe('solved');
  });
});
