import { describe, expect, it } from 'vitest';
import { run } from '../../../test/support/methods.ts';

const SHEAR = [
  [1, 1],
  [0, 1],
];
const TRAP = [
  [1, -1, -1],
  [-2, 3, 2],
  [1, 1, 2],
];
const TRAP_POINT = [0, -3, 2];
const CONE_METHODS = [
  'exterior-newton',
  'exterior-newton-ls',
  'exterior-newton-sor',
  'exterior-newton-project',
  'exterior-newton-fixed',
  'exterior-classical',
  'exterior-newton-inequality',
  'exterior-newton-qp',
  'lawson-hanson-nnls',
  'goldfarb-idnani',
];

const dot = (x, y) => x.reduce((sum, value, i) => sum + value * y[i], 0);
const times = (A, x) => A.map((row) => dot(row, x));
const near = (values, digits = 7) => values.map((value) => expect.closeTo(value, digits));
const cone = (id, Q, rhs, options = {}) => run(id, Q, { rhs, problem: 'nearest-point-cone', ...options });

describe('exterior-newton', () => {
  it.each(['safe', 'printed'])('solves the sheared cone in 5 iterations with the %s stop', async (stop) => {
    const cell = await cone('exterior-newton', SHEAR, [-1, 2], { stop: 'method', parameters: { stop } });
    expect(cell).toMatchObject({ status: 'solved', iterations: 5, x: near([0, 0.5]) });
  });

  it('stops at a wrong point as printed, which the judge rejects', async () => {
    const cell = await cone('exterior-newton', TRAP, TRAP_POINT, { parameters: { stop: 'printed' } });
    expect(cell).toMatchObject({ status: 'wrong', iterations: 2, x: near([1.3337, 0.0002, 0.0004], 4) });
  });

  it('cycles there with unit steps and the safe stop', async () => {
    const cell = await cone('exterior-newton', TRAP, TRAP_POINT, { stop: 'method', parameters: { step: 'unit' } });
    expect(cell.status).toBe('breakdown');
    expect(cell.iterations).toBeGreaterThan(100);
  });

  it('finishes there in 5 iterations in the safe form', async () => {
    const cell = await cone('exterior-newton', TRAP, TRAP_POINT, { stop: 'method' });
    expect(cell).toMatchObject({ status: 'solved', iterations: 5, x: near([22 / 15, 0, 4 / 15]) });
    expect(cell.objective).toBeCloseTo(Math.sqrt(1.8), 7);
  });

  // Q is the shear and q = (-1, 2), so the start is (-3, 2). The answer hides the negative entry, but row 2 of the
  // gradient, 2 (l1 + 2 l2 - 1), is linear and vanishes after a unit step, which gives l1.
  it.each([2, 3])('leaves the gradient that the theory gives after a unit step with r = %d', async (r) => {
    const mu = 0.01;
    const { x } = await cone('exterior-newton', SHEAR, [-1, 2], { iterations: 1, parameters: { r, step: 'unit' } });
    const first = 1 - 2 * x[1];
    const gradient = 2 * (first + x[1] + 1) - (r / mu) * (-first) ** (r - 1);
    expect(first).toBeLessThan(0);
    expect(gradient).toBeCloseTo(r === 2 ? 0 : (-3 / mu) * (first + 3) ** 2, 8);
  });

  it.each([3, 4])('reaches the same point with r = %d', async (r) => {
    const cell = await cone('exterior-newton', TRAP, TRAP_POINT, { stop: 'method', parameters: { r } });
    expect(cell).toMatchObject({ status: 'solved', x: near([22 / 15, 0, 4 / 15], 5) });
  });
});

describe.each(CONE_METHODS)('%s', (id) => {
  const tolerance = 1e-10;

  it('clips for Q = I, returns a point of the cone, and scales with q', async () => {
    const identity = [0, 1, 2].map((i) => [0, 1, 2].map((j) => Number(i === j)));
    expect((await cone(id, identity, [2, -1, 3], { tolerance })).x).toEqual(near([2, 0, 3]));
    expect((await cone(id, TRAP, times(TRAP, [1, 2, 3]), { tolerance })).x).toEqual(near([1, 2, 3]));
    expect((await cone(id, TRAP, [0, -45, 30], { tolerance })).x).toEqual(near([22, 0, 4], 6));
  });

  it("gives the same point in the inequality form, and Moreau's decomposition", async () => {
    const inverse = [
      [4, 1, 1],
      [6, 3, 0],
      [-5, -2, 1],
    ].map((row) => row.map((value) => value / 3));
    const { x, status } = await run(id, inverse, { rhs: TRAP_POINT, problem: 'cone-inequalities', tolerance: 1e-8 });
    const rest = TRAP_POINT.map((value, i) => value - x[i]);
    expect({ status, x }).toEqual({ status: 'solved', x: near(times(TRAP, [22 / 15, 0, 4 / 15])) });
    expect([dot(x, rest), dot(x, x) + dot(rest, rest)]).toEqual(near([0, 13], 6));
  });

  it('solves a uniform cone', async () => {
    expect((await run(id, 'uniform-cone:n=30')).status).toBe('solved');
  });
});

describe('the other printed forms', () => {
  it.each(['exterior-steepest', 'exterior-newton-sor'])('%s ends wrong as printed, and right when safe', async (id) => {
    const statusOf = async (stop) => (await run(id, 'gaussian:m=40,n=30', { parameters: { stop } })).status;
    expect([await statusOf('printed'), await statusOf('safe')]).toEqual(['wrong', 'solved']);
  });

  it('ends sooner with the projection', async () => {
    const [plain, projected] = await Promise.all(
      ['exterior-newton', 'exterior-newton-project'].map((id) => run(id, 'uniform-cone:n=20', { stop: 'method' })),
    );
    expect(projected.iterations).toBeLessThan(plain.iterations);
    expect(projected.accuracy).toBeLessThan(1e-12);
  });
});
