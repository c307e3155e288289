import { describe, expect, it } from 'vitest';
import { realMatrix, run } from '../../../test/support/methods.ts';
import { describeWithData } from '../../../test/support/real-data.ts';

const EXAMPLE = [
  [1, -3, 0, -1, 0],
  [0, 0, -2, 0, 3],
  [2, 0, 0, 0, 0],
  [0, 4, 0, -4, 0],
  [5, 0, -5, 0, 6],
];
const DIRECT = ['dpm', 'dpm-dense', 'dpm-refined', 'dpm-single-rhs', 'ge-min-row-count', 'ge-markowitz'];

const dot = (x, y) => x.reduce((sum, value, k) => sum + value * y[k], 0);
const count = (x) => x.filter(Boolean).length;
const square = (n, entry) => Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => entry(i, j)));
const secondDifference = (n) => square(n, (i, j) => [2, -1][Math.abs(i - j)] ?? 0);
const closeTo = (values) => values.map((value) => expect.closeTo(value, 11));

/** The method on dense arrays, as the paper states it. */
function project(A, { u, dropTolerance }) {
  const drop = (value) => (Math.abs(value) < dropTolerance ? 0 : value);
  const rows = A.map((row) => row.map(drop));
  const Z = square(A.length, (i, j) => Number(i === j));
  const order = rows.map((_, j) => j + 1);
  const pivots = rows.map((row, i) => {
    const sigma = Z.map((z, j) => (j < i ? 0 : dot(row, z)));
    const bar = u * Math.max(...sigma.map(Math.abs));
    const sizes = sigma.map((value, j) => (value !== 0 && Math.abs(value) >= bar ? count(Z[j]) : Infinity));
    const m = sizes.indexOf(Math.min(...sizes));
    for (const list of [Z, sigma, order]) [list[i], list[m]] = [list[m], list[i]];
    for (let j = i + 1; j < Z.length; j++) Z[j] = Z[j].map((z, k) => drop(z - (sigma[j] / sigma[i]) * Z[i][k]));
    return sigma[i];
  });
  const solve = (b) =>
    Z.reduce(
      (x, z, i) => x.map((value, k) => value + ((b[i] - dot(rows[i], x)) / pivots[i]) * z[k]),
      b.map(() => 0),
    );
  return { Z, pivots, order, solve, fill: count(Z.flat()) + count(rows.flatMap((row, i) => row.slice(0, i))) };
}

/** Runs the kernel beside the plain statement, and returns both. */
async function bothWays(A, parameters) {
  const rhs = A.map((_, i) => 1 + (i % 3));
  const plain = project(A, parameters);
  const cell = await run('dpm', A, { rhs, parameters });
  expect(cell.counters).toMatchObject({ fill: plain.fill, lastPivot: expect.closeTo(plain.pivots.at(-1), 11) });
  expect(cell.x).toEqual(closeTo(plain.solve(rhs)));
  return { ...plain, ...cell };
}

describe('dpm', () => {
  const sparsest = { u: 0, dropTolerance: 0 };

  it("works the paper's example, in the natural order and by density", async () => {
    const natural = await bothWays(EXAMPLE, sparsest);
    expect(natural.order).toEqual([1, 3, 2, 4, 5]);
    expect(natural.pivots).toEqual(closeTo([1, -2, 6, -16 / 3, -3 / 2]));
    expect(natural.counters).toMatchObject({ fill: 12, flops: 36 });
    const sorted = await run('dpm', 'benzi-meyer', { parameters: { ...sparsest, sortByDensity: true } });
    expect(sorted).toMatchObject({ status: 'solved', counters: { fill: 11, flops: 24, lastPivot: -1.5 } });
  });

  it('fills the triangle of the second difference at u = 1, and keeps it sparse at u = 0', async () => {
    const stable = await bothWays(secondDifference(9), { u: 1, dropTolerance: 0 });
    expect(stable.Z).toEqual(square(9, (j, i) => expect.closeTo(i <= j ? (i + 1) / (j + 1) : 0, 12)));
    expect(stable.pivots).toEqual(closeTo(stable.pivots.map((_, i) => (i + 2) / (i + 1))));
    const sparse = await bothWays(secondDifference(5), sparsest);
    expect(sparse).toMatchObject({ order: [1, 3, 4, 5, 2], pivots: [2, -1, -1, -1, 3] });
    expect(sparse.Z[4]).toEqual([0.5, 1, 1.5, 2, 2.5]);
  });

  it.each([1e-12, 0.02, 0.2])('drops as the plain statement does at a tolerance of %d', async (dropTolerance) => {
    const A = square(40, (i, j) => (i === j ? 1.5 : (i * i + 7 * j * j + i * j) % 11 < 2 ? Math.sin(i + 41 * j) : 0));
    const { iterations } = await bothWays(A, { u: 0.1, dropTolerance });
    expect(iterations).toBe(1);
  });

  it('has the last pivot of elimination on the transpose, and 2 n^3 / 3 flops, on a dense matrix', async () => {
    const n = 60;
    const { counters, instance } = await run('dpm-dense', `gaussian:m=${n},n=${n}`);
    let rest = square(n, (i, j) => instance.fields['A.values'][j * n + i]);
    while (rest.length > 1) {
      const [top, ...others] = rest.toSorted((a, b) => Math.abs(b[0]) - Math.abs(a[0]));
      rest = others.map((row) => row.map((value, j) => value - (row[0] / top[0]) * top[j]).slice(1));
    }
    expect(counters.lastPivot).toBeCloseTo(rest[0][0], 9);
    expect(counters.flops / n ** 3).toBeCloseTo(2 / 3, 1);
  });

  it('gives the same answer for one right-hand side from n^2 / 4 entries', async () => {
    const [kept, single] = await Promise.all(['dpm', 'dpm-single-rhs'].map((id) => run(id, 'gaussian:m=200,n=200')));
    expect(single.digest).toBe(kept.digest);
    expect(single.counters.peakEntries).toBe(200 ** 2 / 4);
    expect(single.peakMemory).toBeLessThan(kept.peakMemory);
  });

  it('takes linear work and memory on a tridiagonal matrix of order 200,000 at u = 0', async () => {
    const cell = await run('dpm', 'tridiagonal:n=200000', { parameters: { u: 0 }, memoryMiB: 100 });
    expect(cell).toMatchObject({ status: 'solved', counters: { fill: 599998 } });
    expect(cell.work).toBeLessThan(5000 * 200000);
  }, 60_000);

  it('reports an overflow of Z as a breakdown', async () => {
    const cell = await run('dpm', 'tridiagonal:n=2000,diagonal=4', { parameters: { u: 0 } });
    expect(cell).toMatchObject({ status: 'breakdown', reason: expect.stringContaining('overflowed') });
  });
});

describe.each(DIRECT)('%s', (id) => {
  it('solves in one iteration, and by its own test too', async () => {
    expect(await run(id, EXAMPLE, { stop: 'method', tolerance: 1e-12 })).toMatchObject({
      status: 'solved',
      iterations: 1,
    });
  });

  it('breaks down on a singular matrix, even if rounding leaves a pivot', async () => {
    for (const A of [square(3, () => 1), square(3, (i, j) => (3 * i + j + 1) / 10)]) {
      const cell = await run(id, A, { rhs: [1, 0, 0] });
      expect(cell).toMatchObject({ status: 'breakdown', reason: expect.stringContaining('singular'), x: [0, 0, 0] });
    }
  });
});

describe('the other variants', () => {
  it('ge-markowitz stores 11 entries of the example, and finds the order that leaves an arrow unfilled', async () => {
    expect((await run('ge-markowitz', EXAMPLE, { parameters: { u: 0 } })).counters.fill).toBe(11);
    const arrow = square(30, (i, j) => (i === j ? 40 : Number(i * j === 0)));
    expect((await run('ge-markowitz', arrow)).counters.fill).toBe(88);
    expect((await run('ge-min-row-count', arrow)).counters.fill).toBe(900);
    expect((await run('ge-min-row-count', arrow, { parameters: { sortByDensity: true } })).counters.fill).toBe(88);
  });

  it('the approximate inverse is exact without dropping, and the diagonal when all is dropped', async () => {
    const rhs = [1, 2, 3, 4, 5];
    const first = (parameters) =>
      run('dpm-approximate-inverse', secondDifference(5), { rhs, iterations: 1, parameters });
    expect((await first({ dropTolerance: 0 })).x).toEqual(closeTo([35 / 6, 32 / 3, 27 / 2, 40 / 3, 55 / 6]));
    expect((await first({ dropTolerance: 0.9, omega: 0.5 })).x).toEqual(rhs.map((value) => value / 4));
  });

  it('the approximate inverse breaks down on an indefinite matrix', async () => {
    const indefinite = square(2, (i, j) => (i === j ? 1 : 2));
    const cell = await run('dpm-approximate-inverse', indefinite);
    expect(cell).toMatchObject({ status: 'breakdown', reason: expect.stringContaining('not positive') });
  });
});

describeWithData('on the matrices of the paper', () => {
  it.each([
    ['dpm', 'fs_760_1', {}, 5243],
    ['dpm', 'fs_760_1', { u: 1 }, 5304],
    ['dpm', 'west0167', {}, 530],
    ['dpm', 'west0167', { u: 1 }, 906],
    ['dpm', 'fs_541_1', { dropTolerance: 1e-2 }, 839],
    ['dpm', 'fs_541_1', { dropTolerance: 1e-2, u: 1 }, 840],
    ['dpm', 'impcol_e', {}, 1940],
    ['dpm', 'gre_512', {}, 58268],
    ['ge-min-row-count', 'impcol_e', {}, 2600],
    ['ge-min-row-count', 'impcol_e', { u: 1 }, 3602],
    ['ge-min-row-count', 'gre_216a', {}, 3964],
    ['ge-min-row-count', 'gre_216a', { u: 1 }, 6745],
  ])('%s on %s with %o has the published fill', async (id, name, parameters, fill) => {
    expect((await run(id, realMatrix(name), { parameters })).counters.fill).toBe(fill);
  });

  it('counts what a solve needs apart from the fill', async () => {
    expect((await run('dpm', realMatrix('west0167'))).counters.solveEntries).toBe(663);
  });

  it('wins back by refinement what dropping lost', async () => {
    const options = { problem: 'square-system:rhs=ones', parameters: { dropTolerance: 1e-2 }, iterations: 4 };
    const once = await run('dpm', realMatrix('fs_541_1'), options);
    expect(once).toMatchObject({ status: 'breakdown', iterations: 1 });
    expect(once.certificate.forwardError).toBeCloseTo(4.1e-3, 4);
    const refined = await run('dpm-refined', realMatrix('fs_541_1'), options);
    expect(refined).toMatchObject({ status: 'solved', iterations: 4 });
    expect(refined.certificate.forwardError).toBeLessThan(1e-7);
  });

  it('names a fatal drop', async () => {
    const cell = await run('dpm', realMatrix('fs_183_1'), { parameters: { dropTolerance: 1e-10 } });
    expect(cell).toMatchObject({ status: 'breakdown', reason: expect.stringContaining('dropping') });
  });
});
