import { describe, expect, it } from 'vitest';
import { realMatrix, run } from '../../../test/support/methods.ts';
import { describeWithData } from '../../../test/support/real-data.ts';
import { combine, distance, dot, genericSystem, iterate, iterates, minus, plus, times } from './row-action.ts';

const system = genericSystem(15, 7);
const mean = (points) => combine(new Array(points.length).fill(1 / points.length), points);
const asInPaper = { stop: 'error', tolerance: 1e-3 };

/** The reflected points of rs, recovered from its running means. */
async function reflectedPoints(last) {
  const means = await iterates('rs', system, last);
  return means.map((x, k) => (k === 0 ? x : plus(x, k, minus(x, means[k - 1]))));
}

describe('rs', () => {
  it('averages reflections in single rows, which keep the distance to the solution', async () => {
    const { A, b, solution } = system;
    const points = await reflectedPoints(12);
    for (const [k, y] of points.slice(0, -1).entries()) {
      const images = A.map((row, i) => plus(y, (2 * (b[i] - dot(row, y))) / dot(row, row), row));
      expect(Math.min(...images.map((image) => distance(image, points[k + 1])))).toBeLessThan(1e-12);
      expect(distance(points[k + 1], solution)).toBeCloseTo(Math.hypot(...solution), 12);
    }
  });

  it('keeps within (1 + |A|_F |A^-1|) / sqrt(M) of the first error', async () => {
    const A = [
      [2, 1],
      [1, 2],
    ]; // |A|_F^2 = 10, and the smallest singular value is 1
    for (const M of [100, 10000]) {
      const cell = await run('rs', A, { stop: 'error', tolerance: 1e-12, parameters: { M } });
      expect([cell.status, cell.iterations]).toEqual(['breakdown', M - 1]);
      expect(cell.accuracy).toBeLessThan((1 + Math.sqrt(10)) / Math.sqrt(M));
    }
  });
});

describe('rrs', () => {
  it.each([3, 5, 12])('restarts from the mean of %i points, the start included', async (s) => {
    expect(distance(await iterate('rrs', system, 1, { s }), mean(await reflectedPoints(s - 1)))).toBeLessThan(1e-13);
  });

  it('is rk at s = 2', async () => {
    const tall = genericSystem(200, 100);
    expect(distance(await iterate('rrs', tall, 500, { s: 2 }), await iterate('rk', tall, 500))).toBeLessThan(1e-13);
  });
});

describe('frs', () => {
  it('gives the exact first iterate on diag(1, 2)', async () => {
    const A = [
      [1, 0],
      [0, 2],
    ];
    expect(distance(await iterate('frs', { A, b: [1, 2] }, 1), [0.69295403, 0.97663781])).toBeLessThan(1e-8);
  });

  it.each([2, 3, 4, 7])('restarts from the mean of %i reflections, the start excluded', async (s) => {
    const { A, b } = system;
    const points = [new Array(7).fill(0)];
    for (let t = 0; t < s; t++) {
      const c = minus(b, times(A, points[t]));
      const d = combine(c, A);
      points.push(plus(points[t], (2 * dot(c, c)) / dot(d, d), d));
    }
    expect(distance(await iterate('frs', system, 1, { s }), mean(points.slice(1)))).toBeLessThan(1e-13);
  });

  it.each([2, 3, 4, 5])('on orthonormal columns is exact for even s, and leaves 1/s for odd: %i', async (s) => {
    const A = [
      [0.6, 0],
      [0.8, 0],
      [0, 1],
    ];
    const { accuracy } = await run('frs', A, { stop: 'error', iterations: 1, parameters: { s } });
    expect(accuracy).toBeCloseTo((s % 2) / s, 14);
  });

  it('does not claim to solve an inconsistent system', async () => {
    const cell = await run('frs', [[1], [1]], { rhs: [1, -1], problem: 'linear-system' });
    expect([cell.status, cell.reason]).toEqual(['breakdown', expect.stringContaining('inconsistent')]);
  });
});

describe.each(['rrs', 'frs'])('%s', (id) => {
  it('never lets the error grow, and finds the least-norm solution', async () => {
    const { status, curve } = await run(id, 'gaussian:m=20,n=50', { problem: 'least-norm' });
    expect(status).toBe('solved');
    expect(curve.accuracy).toEqual(curve.accuracy.toSorted((a, b) => b - a));
  });

  it('refuses s = 1', () => expect(iterate(id, system, 1, { s: 1 })).rejects.toThrow(/s must be/));
});

it.each(['rk', 'rs', 'rrs'])('a step of %s costs no more in 25 times the columns', async (id) => {
  const workOfSteps = async (n) => {
    const [few, more] = await Promise.all([40, 80].map((iterations) => run(id, `poisson:n=${n}`, { iterations })));
    return more.work - few.work;
  };
  expect((await workOfSteps(50)) / (await workOfSteps(10))).toBeLessThan(1.1);
});

it.each([
  ['rk', {}, 2835.9],
  ['rrs', { s: 20 }, 213.6],
  ['frs', {}, 4],
])('%s %o takes about the published iterations on randn(5000, 200)', async (id, parameters, published) => {
  const { iterations } = await run(id, 'gaussian:m=5000,n=200', { ...asInPaper, parameters });
  expect(Math.abs(iterations - published)).toBeLessThanOrEqual(Math.max(published / 10, 1));
});

describeWithData('frs on real matrices', () => {
  it.each([
    ['ash958', 6, 9],
    ['ash608', 7, 9],
    ['df2177', 4, 5],
  ])('takes on %s from %i to %i iterations', async (name, least, most) => {
    for (const seed of [1, 2, 3]) {
      const { status, iterations } = await run('frs', realMatrix(name), { ...asInPaper, seed });
      expect(status).toBe('solved');
      expect(iterations).toBeGreaterThanOrEqual(least);
      expect(iterations).toBeLessThanOrEqual(most);
    }
  });
});
