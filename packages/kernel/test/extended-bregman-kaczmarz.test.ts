import { describe, expect, it } from 'vitest';
import { run } from '../../../test/support/methods.ts';
import { methodRandom, primalAndDual, shrink, squaredSpectralNorm } from './bregman.ts';
import { combine, distance, dot, genericSystem, minus, plus, times, withProducts } from './row-action.ts';
import { columnsOf, matrixOf, range } from './small-matrices.ts';

// All rows have one norm, and so have all columns, which makes the draws uniform.
const A = matrixOf(18, 12, (i, j) => ((i + j) % 6 < 3 ? Math.sign(Math.sin((12 * i + j) ** 2 + 1)) : 0));
const b = range(18).map((i) => 3 * Math.cos(i * i));

const cut = (rows, tau) => range(Math.ceil(rows.length / tau)).map((k) => rows.slice(k * tau, (k + 1) * tau));
const frobenius = (block) => dot(block.flat(), block.flat());
const betaOf = (rows, tau) => Math.max(...cut(rows, tau).map((block) => squaredSpectralNorm(block) / frobenius(block)));
const [rowBeta, columnBeta] = [betaOf(A, 3), betaOf(columnsOf(A), 3)];
const beta = Math.max(rowBeta, columnBeta);

/** Algorithm 4.1 as it is written. */
function extendedSteps({ tau, lam, columnStep, rowStep }, steps) {
  const [rows, columns, random] = [cut(A, tau), cut(columnsOf(A), tau), methodRandom()];
  let [z, d] = [b, A[0].map(() => 0)];
  const zs = [z];
  for (let k = 0; k < steps; k++) {
    const J = columns[random.below(columns.length)];
    z = plus(z, -columnStep / frobenius(J), combine(times(J, z), J));
    const i = random.below(rows.length);
    const misfit = minus(times(rows[i], shrink(d, lam)), minus(b, z).slice(i * tau));
    d = plus(d, -rowStep / frobenius(rows[i]), combine(misfit, rows[i]));
    zs.push(z);
  }
  return { x: shrink(d, lam), zs };
}

const CASES = [
  ['rek', {}, { tau: 1, lam: 0, columnStep: 1, rowStep: 1 }],
  ['rebk', {}, { tau: 1, lam: 0.5, columnStep: 1, rowStep: 1 }],
  ['rrabebk', { tau: 1 }, { tau: 1, lam: 0.5, columnStep: 1, rowStep: 1 }],
  ['rabek', { tau: 3 }, { tau: 3, lam: 0, columnStep: 1 / beta, rowStep: 1 / beta }],
  ['rabebk', { tau: 3 }, { tau: 3, lam: 0.5, columnStep: 1, rowStep: 1 }],
  ['rrabebk', { tau: 3, c: 1.75 }, { tau: 3, lam: 0.5, columnStep: 1.75 / beta, rowStep: 1.75 / beta }],
  [
    'rrabebk',
    { tau: 3, relaxation: 'separate' },
    { tau: 3, lam: 0.5, columnStep: 1 / columnBeta, rowStep: 1 / rowBeta },
  ],
];

describe.each(['sparse', 'dense'])('on %s storage', (storage) => {
  it.each(CASES)('%s %o follows the formulas, with d = A^T y', async (id, parameters, settings) => {
    const at = await primalAndDual(id, A, { rhs: b, storage, parameters, problem: 'sparse-least-squares:lam=0.5' });
    const { x, y } = await at(60);
    expect(Math.hypot(...x)).toBeGreaterThan(0.1);
    expect(distance(x, extendedSteps(settings, 60).x)).toBeLessThan(1e-11);
    expect(distance(x, shrink(combine(y, A), settings.lam))).toBeLessThan(1e-11);
  });

  it.each([2, 5, 17, 40])('finds beta for tau = %i, short last blocks included', async (tau) => {
    const generic = genericSystem(18, 13).A;
    const { counters } = await run('rrabebk', generic, { storage, iterations: 0, parameters: { tau } });
    expect(counters.beta).toBeCloseTo(Math.max(betaOf(generic, tau), betaOf(columnsOf(generic), tau)), 8);
    expect(counters.beta).toBeGreaterThanOrEqual(1 / tau);
    expect(counters.beta).toBeLessThanOrEqual(1);
  });
});

it('keeps b - z in the range of A, and never lets z move away from the rest of b', () => {
  const inRange = (v) => withProducts(columnsOf(A), times(columnsOf(A), v));
  const outside = minus(b, inRange(b));
  const { zs } = extendedSteps(CASES[5][2], 1500);
  const errors = zs.map((z) => distance(z, outside));
  expect(errors.slice(1).every((error, k) => error <= errors[k] + 1e-13)).toBe(true);
  expect(errors.at(-1)).toBeLessThan(1e-6);
  expect(distance(minus(b, zs[20]), inRange(minus(b, zs[20])))).toBeLessThan(1e-11);
});

it('makes rebk with lam = 0 the same run as rek, on the same problem', async () => {
  const [rebk, rek] = [await run('rebk', A, { parameters: { lam: 0 } }), await run('rek', A)];
  expect(rebk).toMatchObject({ status: 'solved', digest: rek.digest, spec: { problem: rek.spec.problem } });
  const { x } = await run('rek', A, { rhs: b, iterations: 60 });
  expect(distance(x, extendedSteps(CASES[0][2], 60).x)).toBeLessThan(1e-11);
});

it("hands a changed lam to the problem, unless that has its own, and never a method's default", async () => {
  const lamOf = async (id, options) => (await run(id, A, { iterations: 0, ...options })).spec.problem.options.lam;
  expect(await lamOf('rebk', { parameters: { lam: 3 } })).toBe(3);
  expect(await lamOf('arbk', { parameters: { lam: 3 }, problem: 'sparse-recovery' })).toBe(3);
  expect(await lamOf('arbk', { parameters: { lam: 3 }, problem: 'sparse-recovery:lam=2' })).toBe(2);
  expect(await lamOf('rek', { parameters: { lam: 0 }, problem: 'sparse-recovery' })).toBe(1);
});

describe('on a rank-deficient, inconsistent system', () => {
  const DEFICIENT = 'udv:m=45,n=30,rank=20,kappa=3';

  it.each(['rek', 'rabek'])('%s tends to pinv(A) b, which is not the sparse solution', async (id) => {
    const leastNorm = await run(id, DEFICIENT, { problem: 'least-squares', stop: 'error', tolerance: 1e-10 });
    expect(leastNorm.status).toBe('solved');
    const sparse = await run(id, DEFICIENT, { problem: 'sparse-least-squares', budget: 1e8 });
    expect(sparse.status).toBe('budget');
    expect(sparse.certificate.normalResidual).toBeLessThan(1e-8);
    expect(sparse.accuracy).toBeGreaterThan(0.1);
  });

  it.each(['rebk', 'rabebk', 'rrabebk'])('%s finds the sparse solution', async (id) => {
    expect((await run(id, DEFICIENT)).status).toBe('solved');
  });
});

it.each(['huge', 'tiny'])(
  'returns the dual vector of the problem as given when a %s matrix is rescaled',
  async (flaw) => {
    const problem = 'sparse-recovery:plant=signs,density=0.2';
    for (const id of ['rebk', 'arbk'])
      expect((await run(id, `awkward:shape=wide,flaw=${flaw}`, { problem })).status).toBe('solved');
  },
);

it('cuts the iterations of rebk 9 to 20 times with c = 1, and further with c = 1.75', async () => {
  const problem = 'sparse-least-squares:lam=5,plant=signs,density=0.01,noise=5';
  const count = async (id, parameters) =>
    (await run(id, 'gaussian:m=1000,n=500', { problem, parameters, stop: 'error', tolerance: 1e-5 })).iterations;
  const relaxed = await count('rrabebk');
  const ratio = (await count('rebk')) / relaxed;
  expect(ratio).toBeGreaterThan(9);
  expect(ratio).toBeLessThan(20);
  expect(await count('rrabebk', { c: 1.75 })).toBeLessThan(relaxed);
}, 60_000);

it('reports that c = 2.25 diverges on a matrix of positive entries', async () => {
  const positive = genericSystem(80, 40).A.map((row) => row.map((value) => 2 + value));
  expect((await run('rrabebk', positive, { parameters: { c: 2.25 } })).status).toBe('diverged');
});
