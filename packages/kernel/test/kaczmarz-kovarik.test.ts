import { generate, resolveRecipe } from '@solverbench/problems';
import { describe, expect, it } from 'vitest';
import { run } from '../../../test/support/methods.ts';
import { dot, plus, times } from './row-action.ts';
import { columnsOf, expectNear, matrixOf, range } from './small-matrices.ts';

const SCHEDULES = ['linear', 'power', 'log'];
const ramp = (n) => range(n).map((i) => (i + 1) / n);

/** With ends = 1 the constants are its null space. */
const secondDifference = (n, ends = 2) =>
  matrixOf(n, n, (i, j) => (i !== j ? -Number(Math.abs(i - j) === 1) : i === 0 || i === n - 1 ? ends : 2));

const sweep = (A, c, start) => A.reduceRight((x, row, i) => plus(x, (c[i] - dot(row, x)) / dot(row, row), row), start);

/** F v, with F = I + (I - A) (I - A/2 + 3 A^2/8 - 5 A^3/16 ...) cut after the power q. */
function applyFactor(A, q, v) {
  const series = [1, -1 / 2, 3 / 8, -5 / 16].slice(0, q + 1);
  const sum = series.reduceRight(
    (w, a) => plus(times(A, w), a, v),
    v.map(() => 0),
  );
  return plus(v, 1, plus(sum, -1, times(A, sum)));
}

describe('kaczmarz-extended', () => {
  it('sweeps the columns and then the rows, from last to first', async () => {
    const A = matrixOf(7, 4, (i, j) => Math.sin(i * i + 3 * j * (i + 1)));
    const b = ramp(7);
    let [x, y] = [[0, 0, 0, 0], b];
    for (let k = 0; k < 3; k++) {
      y = sweep(columnsOf(A), [0, 0, 0, 0], y);
      x = sweep(A, plus(b, -1, y), x);
    }
    expectNear((await run('kaczmarz-extended', A, { rhs: b, iterations: 3 })).x, x);
  });

  it.each(['tall', 'wide'])('tends to pinv(A) b on a %s, singular and inconsistent system', async (shape) => {
    const options = { problem: 'least-squares', stop: 'error' };
    expect((await run('kaczmarz-extended', `awkward:shape=${shape},flaw=duplicates`, options)).status).toBe('solved');
  });

  it('is far from done after 1000 sweeps where prekaz takes 12', async () => {
    const A = secondDifference(16);
    const cell = await run('kaczmarz-extended', A, { rhs: times(A, ramp(16)), stop: 'error', iterations: 1000 });
    expect(cell.accuracy).toBeGreaterThan(0.01);
  });
});

describe('kovarik', () => {
  it('takes 0.5 to 0.6875', async () => {
    const { counters } = await run('kovarik', [[0.5]], { iterations: 1, parameters: { s: 1 } });
    expect(counters).toEqual({ trace: 0.6875, projectorDistance: 0.6875 - 0.6875 ** 2 });
  });

  it.each([1, 2, 3])('nears the projector at the proven rate, with q = %i', async (q) => {
    // The least eigenvalue l_k is the furthest from 1, and the answer multiplies its eigenvector by l_k^2.
    const A = secondDifference(16);
    const mode = range(16).map((i) => Math.sin(((i + 1) * Math.PI) / 17));
    const l = (2 - 2 * Math.cos(Math.PI / 17)) / 5;
    const rate = Math.max(1 - l + (l * l) / 2, 1 - l / Math.sqrt(1 + l));
    let expected = l;
    for (let k = 1; k <= 10; k++) {
      const { x } = await run('kovarik', A, { rhs: times(A, mode), iterations: k, parameters: { q } });
      [expected] = applyFactor([[expected]], q, [expected]);
      expectNear(
        x,
        mode.map((value) => value * expected ** 2),
      );
      expect(1 - Math.sqrt(x[0] / mode[0])).toBeLessThanOrEqual(rate ** k * (1 - l));
    }
  });

  it('tends to the projector on the range, and so to pinv(A) b', async () => {
    const A = secondDifference(6, 1);
    const rhs = times(A, ramp(6)).map((value) => value + 0.01);
    const { status, counters } = await run('kovarik', A, { rhs, stop: 'error', parameters: { q: 2 } });
    expect(status).toBe('solved');
    expect(counters.trace).toBeCloseTo(5, 5);
    expect(counters.projectorDistance).toBeLessThan(1e-5);
  });
});

describe('prekaz', () => {
  // The orders meet every case of the matrix product: no whole tile, whole tiles, and odd and even remainders.
  it.each([
    [3, 1],
    [8, 0],
    [9, 2],
    [10, 3],
  ])('follows the formulas at order %i with q = %i, as do kovarik and kovarik-solve', async (n, q) => {
    const given = matrixOf(n, n, (i, j) => 1 / (1 + i + j) + Number(i === j) / 10);
    const s = 1 + given[0].reduce((sum, value) => sum + value);
    const zeros = range(n).map(() => 0);
    let [A, b, x] = [given.map((row) => plus(zeros, 1 / s, row)), plus(zeros, 1 / s, ramp(n)), zeros];
    for (let k = 1; k <= 4; k++) {
      [A, b] = [A.map((row) => applyFactor(A, q, row)), applyFactor(A, q, b)];
      const y = range(k).reduce((v) => sweep(A, zeros, v), b);
      x = sweep(A, plus(b, -1, y), x);
    }
    const options = { rhs: ramp(n), iterations: 4, parameters: { q }, storage: n % 2 ? 'dense' : 'sparse' };
    expectNear((await run('prekaz', given, options)).x, x);
    expectNear((await run('kovarik-solve', given, options)).x, b);
    expectNear((await run('kovarik', given, options)).x, times(A, b));
  });

  it.each([
    ['definite', 2, 0, 12],
    ['singular', 1, 0, 14],
    ['inconsistent', 1, 0.01, 14],
  ])('solves a %s system, in two more iterations when the order doubles', async (_, ends, offset, count) => {
    for (const [doublings, n] of [16, 32].entries()) {
      const A = secondDifference(n, ends);
      const rhs = times(A, ramp(n)).map((value) => value + offset);
      for (const schedule of SCHEDULES) {
        const { status, iterations } = await run('prekaz', A, { rhs, stop: 'error', parameters: { schedule } });
        expect(status).toBe('solved');
        expect(Math.abs(iterations - count - 2 * doublings)).toBeLessThanOrEqual(1);
      }
    }
  });

  it.each([
    ['linear', 21, 231],
    ['power', 21, 129],
    ['power', 24, 164],
    ['log', 1, 0],
    ['log', 25, 210],
  ])('sums the %s schedule over %i iterations to %i', async (schedule, iterations, innerSweeps) => {
    const cell = await run('prekaz', 'collocation:n=8', { iterations, parameters: { schedule } });
    expect(cell).toMatchObject({ iterations, counters: { innerSweeps } });
  });

  it('takes 32^0.8 to be 16', async () => {
    const sweeps = async (iterations) =>
      (await run('prekaz', 'collocation:n=8', { iterations, parameters: { schedule: 'power' } })).counters.innerSweeps;
    expect((await sweeps(32)) - (await sweeps(31))).toBe(16);
  });

  it.each([50, 200])(
    'falls back on its best iterate when rounding takes over, with a cap of %i',
    async (maxIterations) => {
      const A = secondDifference(16, 1);
      const rhs = times(A, ramp(16)).map((value) => value + 0.01);
      const cell = await run('prekaz', A, { rhs, tolerance: 1e-17, parameters: { maxIterations } });
      expect(cell.status).toBe('breakdown');
      expect(cell.reason).toMatch(/best iterate/);
      expect(cell.accuracy).toBeLessThan(1e-7);
    },
  );

  it.each([
    ['awkward:shape=square', /^skipped: the matrix is not symmetric/],
    ['tridiagonal:n=801', /^skipped: .* at most 800/],
    ['tridiagonal:n=9,diagonal=0.5', /^breakdown: the iteration ran away/],
  ])('says why it cannot solve %s', async (dataset, outcome) => {
    const { status, reason } = await run('prekaz', dataset);
    expect(`${status}: ${reason}`).toMatch(outcome);
  });
});

describe('collocation', () => {
  it('has the entries of the integrals, and equal mirror rows', () => {
    const { matrix, rightHandSides } = generate(resolveRecipe('collocation:n=8'), 1);
    expectNear(
      [...matrix.values.subarray(0, 2), rightHandSides[0][0]],
      [4 / 15, 0.2887007097383436, Math.log(5 / 3)],
      1e-15,
    );
    for (const i of range(4))
      expect(matrix.values.slice(8 * i, 8 * i + 8)).toEqual(matrix.values.slice(56 - 8 * i, 64 - 8 * i));
  });

  it.each([
    [8, 28],
    [32, 29],
    [128, 30],
  ])('of order %i is solved by kovarik-solve in %i iterations', async (n, iterations) => {
    const options = { problem: 'spd-system:rhs=stored', stop: 'absolute-residual' };
    expect(await run('kovarik-solve', `collocation:n=${n}`, options)).toMatchObject({ status: 'solved', iterations });
  });
});
