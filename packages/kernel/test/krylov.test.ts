import { describe, expect, it } from 'vitest';
import { run } from '../../../test/support/methods.ts';
import { dot, plus, times } from './row-action.ts';
import { columnsOf, expectNear, matrixOf, range } from './small-matrices.ts';

const N = 11;
const noise = (i, j) => Math.sin(1 + 7 * i * i + 3 * j + i * j * j);
const symmetric = (diagonal) => matrixOf(N, N, (i, j) => (i === j ? diagonal(i) : noise(i + j, i * j) / 2));
const definite = symmetric((i) => 3 + i);
const indefinite = symmetric((i) => (i % 2 ? 3 + i : -3 - i));
const general = matrixOf(N, N, (i, j) => (i === j ? 3 + i : noise(i, j)));
const tall = matrixOf(17, N, (i, j) => noise(i, j) * (1 + j / 4));
const rightSide = (A) => A.map((_, i) => Math.cos(i * i));
const solveWith = (id, A, options = {}) => run(id, A, { rhs: rightSide(A), ...options });
const byDiagonal = (A) => (x) => x.map((value, i) => value / Math.abs(A[i][i]));
const same = (x) => x;

/** The x in the span of v, K v, ..., K^(k-1) v that is nearest to the solution in the norm of G, where G solution = c. */
function bestInKrylovSpace(k, v, K, G, c) {
  const basis = [];
  for (let next = v; basis.length < k; next = K(basis.at(-1))) {
    const q = [...basis, ...basis].reduce((w, u) => plus(w, -dot(u, G(w)), u), next);
    basis.push(q.map((value) => value / Math.sqrt(dot(q, G(q)))));
  }
  return basis.reduce(
    (x, q) => plus(x, dot(q, c), q),
    v.map(() => 0),
  );
}

/** The k-th iterate of each method by its definition, with M the inverse of the preconditioner. */
const DEFINITIONS = {
  cg: (A, b, k, M) =>
    bestInKrylovSpace(
      k,
      M(b),
      (x) => M(times(A, x)),
      (x) => times(A, x),
      b,
    ),
  minres: (A, b, k, M) =>
    bestInKrylovSpace(
      k,
      M(b),
      (x) => M(times(A, x)),
      (x) => times(A, M(times(A, x))),
      times(A, M(b)),
    ),
  gmres: (A, b, k, M) => bestInKrylovSpace(k, M(b), (x) => M(times(A, x)), normal(A), times(columnsOf(A), b)),
  lsqr(A, b, k, M) {
    const s = times(columnsOf(A), b);
    return bestInKrylovSpace(k, M(s), (x) => M(normal(A)(x)), normal(A), s);
  },
  cgls: (...all) => DEFINITIONS.lsqr(...all),
  lsmr: (A, b, k, M) => DEFINITIONS.minres(gram(A), times(columnsOf(A), b), k, M),
};
const gram = (A) => columnsOf(A).map((column) => times(columnsOf(A), column));
const normal = (A) => (x) => times(columnsOf(A), times(A, x));

describe.each([
  ['cg', definite],
  ['minres', indefinite],
  ['gmres', general],
  ['lsqr', tall],
  ['cgls', tall],
  ['lsmr', tall],
])('%s', (id, A) => {
  it.each([
    ['none', 'sparse'],
    ['jacobi', 'sparse'],
    ['jacobi', 'dense'],
  ])('is optimal over the Krylov space with the preconditioner %s, stored %s', async (preconditioner, storage) => {
    const M = preconditioner === 'none' ? same : byDiagonal(A === tall ? gram(A) : A);
    for (const iterations of [1, 3, 6]) {
      const { x } = await solveWith(id, A, { iterations, storage, parameters: { preconditioner } });
      expectNear(x, DEFINITIONS[id](A, rightSide(A), iterations, M), 1e-9);
    }
  });
});

describe('finite termination', () => {
  it.each(['cg', 'minres', 'gmres', 'bicgstab', 'lsmr'])('%s takes a step for each distinct eigenvalue', async (id) => {
    const A = matrixOf(N, N, (i, j) => (i === j ? 1 + (i % 3) : 0));
    expect(await solveWith(id, A, { tolerance: 1e-12 })).toMatchObject({ status: 'solved', iterations: 3 });
  });
});

describe('own stopping tests', () => {
  it.each([
    ['cg', 'none'],
    ['cg', 'approximate-inverse'],
    ['minres', 'none'],
    ['gmres', 'ilu'],
    ['bicgstab', 'jacobi'],
    ['lsmr', 'none'],
  ])('%s with %s stops where the judge would', async (id, preconditioner) => {
    const options = { parameters: { preconditioner }, problem: 'spd-system' };
    const { iterations } = await run(id, 'poisson:n=7', options);
    expect(await run(id, 'poisson:n=7', { ...options, stop: 'method' })).toMatchObject({
      status: 'solved',
      iterations,
    });
  });

  it.each(['cg', 'minres', 'gmres', 'bicgstab'])('%s never claims an accuracy beyond rounding', async (id) => {
    const { status, accuracy } = await run(id, 'poisson:n=5', { stop: 'method', tolerance: 1e-18, budget: 1e7 });
    expect(['breakdown', 'budget']).toContain(status);
    expect(accuracy).toBeLessThan(1e-13);
  });

  it.each(['minres', 'lsqr', 'cgls', 'lsmr'])('%s is not misled by its scaled residual', async (id) => {
    const problem = id === 'minres' ? 'spd-system' : 'least-squares';
    const cell = await run(id, 'trefethen:n=60', { problem, stop: 'method', parameters: { preconditioner: 'jacobi' } });
    expect(cell.status).toBe('solved');
  });
});

describe('symmetric methods', () => {
  it('cg breaks down on an indefinite matrix, which minres solves', async () => {
    const A = matrixOf(N, N, (i, j) => Number(Math.abs(i - j) <= 1) * (i === j ? 0.5 : 1));
    const { status, reason } = await solveWith('cg', A);
    expect(`${status}: ${reason}`).toMatch(/^breakdown: the matrix is not positive definite/);
    for (const preconditioner of ['none', 'jacobi', 'ic'])
      expect((await solveWith('minres', A, { parameters: { preconditioner } })).status).toBe('solved');
  });

  it.each(['sparse', 'dense'])('skip an unsymmetric matrix, stored %s', async (storage) => {
    const flaws = [(i, j) => i === 7 && j === 2, (i, j) => i === 2 && j === 7];
    for (const A of [general, ...flaws.map((isFlaw) => matrixOf(N, N, (i, j) => Number(i === j || isFlaw(i, j))))]) {
      for (const id of ['cg', 'minres']) {
        const { status, reason } = await solveWith(id, A, { storage });
        expect(`${status}: ${reason}`).toMatch(/^skipped: .*(not |un)symmetric/);
      }
    }
  });
});

describe('gmres', () => {
  it('starts afresh from its iterate after each cycle', async () => {
    const b = rightSide(general);
    const cycle = (x, k) => plus(x, 1, DEFINITIONS.gmres(general, plus(b, -1, times(general, x)), k, same));
    const { x } = await solveWith('gmres', general, { iterations: 12, parameters: { restart: 5 } });
    expectNear(x, [5, 5, 2].reduce(cycle, new Array(N).fill(0)), 1e-12);
  });

  it('reports stagnation on a cyclic shift, which it solves with a full basis', async () => {
    const shift = matrixOf(N, N, (i, j) => Number(i === (j + 1) % N));
    const rhs = range(N).map((i) => Number(i === 0));
    const short = await run('gmres', shift, { rhs, parameters: { restart: 4 } });
    expect(short).toMatchObject({ status: 'breakdown', reason: 'a whole cycle has not reduced the residual' });
    expect(await run('gmres', shift, { rhs })).toMatchObject({ status: 'solved', iterations: N });
  });

  it('is backward stable on a matrix of condition number 1e12', async () => {
    const A = matrixOf(40, 40, (i, j) => (i === j ? 10 ** (-12 * (i / 39)) : 0));
    const cell = await run('gmres', A, { iterations: 40, parameters: { restart: 40 } });
    expect(cell.accuracy).toBeLessThan(1e-14);
  });
});

describe('bicgstab', () => {
  it("follows van der Vorst's recurrence", async () => {
    const [A, b, M] = [general, rightSide(general), byDiagonal(general)];
    let [x, r, p] = [b.map(() => 0), b, b];
    for (let k = 0; k < 3; k++) {
      const v = times(A, M(p));
      const alpha = dot(b, r) / dot(b, v);
      const s = plus(r, -alpha, v);
      const t = times(A, M(s));
      const omega = dot(t, s) / dot(t, t);
      const next = plus(s, -omega, t);
      x = plus(plus(x, alpha, M(p)), omega, M(s));
      [r, p] = [next, plus(next, ((dot(b, next) / dot(b, r)) * alpha) / omega, plus(p, -omega, v))];
    }
    expectNear((await solveWith('bicgstab', A, { iterations: 3, parameters: { preconditioner: 'jacobi' } })).x, x);
  });

  it('solves a skew-symmetric system, where the plain recurrence divides by zero', async () => {
    const A = matrixOf(6, 6, (i, j) => (Math.abs(i - j) === 1 ? i - j : 0));
    expect((await solveWith('bicgstab', A)).status).toBe('solved');
  });
});

describe('preconditioners', () => {
  it.each([
    ['cg-ic', 'tridiagonal:n=101'],
    ['gmres-ilu', 'tridiagonal:n=101,upper=-0.3'],
    ['bicgstab-ilu', 'tridiagonal:n=101,diagonal=-3,lower=2'],
  ])('%s is exact on a tridiagonal matrix', async (id, dataset) => {
    const cell = await run(id, dataset, { tolerance: 1e-12 });
    expect(cell).toMatchObject({ status: 'solved', iterations: 1, counters: { shift: 0 } });
  });

  it('ILU(0) drops the fill and nothing else', async () => {
    // Eliminating the first column of an arrow would put 1/4 at (2, 3) and (3, 2).
    const arrow = (fill) => matrixOf(3, 3, (i, j) => (i === j ? 4 : i * j === 0 ? 1 : fill));
    const { x } = await run('gmres-ilu', arrow(0), { rhs: times(arrow(0.25), [1, 2, 3]), iterations: 1 });
    expectNear(x, [x[0], 2 * x[0], 3 * x[0]]);
    expect(x[0]).toBeGreaterThan(1);
  });

  it("IC(0) shifts the diagonal of Kershaw's matrix, which is definite", async () => {
    const band = [3, -2, 0, 2];
    const cell = await solveWith(
      'cg-ic',
      matrixOf(4, 4, (i, j) => band[Math.abs(i - j)]),
    );
    expect(cell.status).toBe('solved');
    expect(cell.counters.shift).toBeGreaterThan(0);
  });

  it.each([
    ['gmres', 'jacobi'],
    ['gmres', 'ilu'],
    ['bicgstab', 'ilu'],
    ['minres', 'jacobi'],
    ['minres', 'ic'],
  ])('%s with %s copes with a missing diagonal', async (id, preconditioner) => {
    const cell = await run(id, 'tridiagonal:n=12,diagonal=0', { parameters: { preconditioner } });
    expect(cell.status).toBe('solved');
  });

  it('the approximate inverse is exact if nothing is dropped', async () => {
    const cell = await solveWith('cg-approximate-inverse', definite, { parameters: { dropTolerance: 0 } });
    expect(cell).toMatchObject({ status: 'solved', iterations: 1 });
  });

  it('the approximate inverse drops the same entries in any units', async () => {
    const units = range(N).map((i) => 8 ** (i - 5));
    const b = rightSide(definite);
    const options = { iterations: 2, parameters: { dropTolerance: 0.03 } };
    const plain = await solveWith('cg-approximate-inverse', definite, options);
    const rescaled = matrixOf(N, N, (i, j) => units[i] * definite[i][j] * units[j]);
    const other = await run('cg-approximate-inverse', rescaled, { ...options, rhs: b.map((v, i) => v * units[i]) });
    expect(plain.counters.fill).toBeGreaterThan(N);
    expect(plain.counters.fill).toBeLessThan((N * (N + 1)) / 2);
    expectNear(
      other.x.map((value, i) => value * units[i]),
      plain.x,
    );
  });
});
