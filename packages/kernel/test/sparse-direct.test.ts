import { fromTriplets } from '@solverbench/formats';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { matrixData, realMatrix, run } from '../../../test/support/methods.ts';
import { describeWithData } from '../../../test/support/real-data.ts';

const TIGHT = { tolerance: 1e-12, parameters: { refinements: 0 } };

const sparse = (n, entries) =>
  matrixData(fromTriplets(n, n, ...[0, 1, 2].map((k) => entries.map((entry) => entry[k]))));
const upTo = (n) => Array.from({ length: n }, (_, i) => i);

/** The Laplacian of a graph plus the identity, which is definite and needs no pivoting. */
function laplacian(n, edges) {
  const ofEdge = ([i, j]) => [i, j].flatMap((a) => [i, j].map((b) => [a, b, a === b ? 1 : -1]));
  return sparse(n, [...upTo(n).map((i) => [i, i, 1]), ...edges.filter(([i, j]) => i !== j).flatMap(ofEdge)]);
}

/** The entries of the Cholesky factor in the natural order, by playing out the elimination. */
function naturalFill(n, edges) {
  const later = upTo(n).map(() => new Set());
  for (const [i, j] of edges) if (i !== j) later[Math.min(i, j)].add(Math.max(i, j));
  for (const clique of later) for (const i of clique) for (const j of clique) if (i < j) later[i].add(j);
  return later.reduce((sum, clique) => sum + clique.size, n);
}

const graphs = fc.integer({ min: 1, max: 70 }).chain((n) => {
  const edge = fc.tuple(fc.nat(n - 1), fc.nat(n - 1));
  return fc.tuple(fc.constant(n), fc.array(edge, { maxLength: 5 * n, size: 'max' }));
});
const forGraphs = (check) => fc.assert(fc.asyncProperty(graphs, check), { seed: 1, numRuns: 40 });

describe('sparse-cholesky and sparse-lu', () => {
  it('solve on any graph, and in the natural order have exactly its fill', () =>
    forGraphs(async ([n, edges]) => {
      const fill = naturalFill(n, edges);
      for (const [id, expected] of [
        ['sparse-cholesky', fill],
        ['sparse-lu', 2 * fill - n],
      ]) {
        expect((await run(id, laplacian(n, edges), TIGHT)).status).toBe('solved');
        const natural = await run(id, laplacian(n, edges), { ...TIGHT, parameters: { ordering: 'natural' } });
        expect(natural).toMatchObject({ status: 'solved', iterations: 1, counters: { fill: expected } });
      }
    }));

  it('order a tree without fill, even a star whose centre is set aside as dense', async () => {
    const n = 5000;
    for (const parentOf of [() => 0, (i) => i >> 1]) {
      const edges = upTo(n).map((i) => [i, parentOf(i)]);
      const cholesky = await run('sparse-cholesky', laplacian(n, edges));
      expect(cholesky).toMatchObject({ status: 'solved', counters: { fill: 2 * n - 1 } });
      expect(cholesky.work).toBeLessThan(5000 * n);
      expect((await run('sparse-lu', laplacian(n, edges))).counters.fill).toBe(3 * n - 2);
    }
  });

  it('order a grid far better than its band', async () => {
    const banded = await run('sparse-cholesky', 'poisson:n=50', { parameters: { ordering: 'natural' } });
    expect((await run('sparse-cholesky', 'poisson:n=50')).counters.fill).toBeLessThan(banded.counters.fill / 3);
  });

  it('name a matrix that they cannot factor', async () => {
    const indefinite = await run('sparse-cholesky', 'tridiagonal:n=20,diagonal=1');
    expect(indefinite).toMatchObject({ status: 'breakdown', reason: expect.stringContaining('not positive definite') });
    for (const flaw of ['zero-lines', 'duplicates']) {
      const singular = await run('sparse-lu', `awkward:shape=square,flaw=${flaw}`, {
        problem: 'square-system:rhs=stored',
      });
      expect(singular).toMatchObject({ status: 'breakdown', reason: expect.stringContaining('singular') });
    }
  });
});

describe('sparse-lu', () => {
  it('pivots its way through unsymmetric matrices with no diagonal, under every ordering', () =>
    forGraphs(async ([n, edges]) => {
      const cycle = upTo(n).map((i) => [i, (i + 1) % n, 1 + Math.sin(i) / 2]);
      const A = sparse(n, [...cycle, ...edges.map(([i, j], k) => [i, j, Math.sin(k + 1)])]);
      for (const ordering of ['symmetric', 'unsymmetric', 'natural']) {
        const cell = await run('sparse-lu', A, { tolerance: 1e-11, parameters: { ordering, refinements: 0 } });
        expect(cell.status, ordering).toBe('solved');
      }
    }));

  it('refines in further iterations what a weak pivot has lost', async () => {
    const parameters = { diagonalThreshold: 1e-12, ordering: 'natural' };
    const cell = await run('sparse-lu', 'tridiagonal:n=30,diagonal=1e-9,corner=0.3', { parameters, tolerance: 1e-14 });
    expect(cell.status).toBe('solved');
    expect(cell.iterations).toBeGreaterThan(1);
  });
});

describeWithData('on real matrices', () => {
  // The bounds are the fill of SuperLU in SciPy 1.17, which test/bench/fill.ts recomputes.
  it.each([
    ['memplus', 3264828],
    ['west0479', 5914],
    ['fs_541_4', 16007],
    ['mahindas', 27358],
    ['orsirr_2', 74576],
  ])('sparse-lu solves %s in 32 MiB with less fill than SuperLU', async (name, bound) => {
    const cell = await run('sparse-lu', realMatrix(name), { ...TIGHT, memoryMiB: 32 });
    expect(cell.status).toBe('solved');
    expect(cell.counters.fill).toBeLessThan(bound);
  });

  it('sparse-cholesky solves a stiffness matrix', async () => {
    expect((await run('sparse-cholesky', realMatrix('bcsstk14'), TIGHT)).status).toBe('solved');
  });
});
