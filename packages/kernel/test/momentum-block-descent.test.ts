import { describe, expect, it } from 'vitest';
import { realMatrix, run } from '../../../test/support/methods.ts';
import { describeWithData } from '../../../test/support/real-data.ts';
import {
  BY_HAND,
  changed,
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
  reaching,
  sparseSystem,
  squaredNorm,
} from './column-action.ts';
import { combine, dot, genericSystem, iterate, iterates, minus, plus, solveSquare, times } from './row-action.ts';

const system = genericSystem(50, 21);
const squares = (s) => s.map((value) => value * value);
const restricted = (s, J) => s.map((value, j) => (J.includes(j) ? value : 0));
const PAPER_RULE = { stop: 'error', tolerance: 1e-3 };

function searchAlong(on, x, setOf) {
  const s = gradientAt(on, x);
  const eta = restricted(s, setOf(s));
  return plus(x, dot(eta, s) / squaredNorm(times(on.A, eta)), eta);
}

const STEPS = {
  madbcd: (on, x, previous) =>
    plus(
      searchAlong(on, x, (s) => reaching(squares(s), squaredNorm(s) / s.length)),
      0.3,
      minus(x, previous),
    ),
  fbcd: (on, x) => searchAlong(on, x, (s) => greedySet(on, s)),
  mrbgs(on, x) {
    const scores = squares(gradientAt(on, x));
    return minimiseOver(on, x, reaching(scores, 0.3 * Math.max(...scores)));
  },
};

describe.each(Object.keys(STEPS))('%s', (id) => {
  it.each(LAYOUTS)('follows its formula, stored $storage in the form $form', async ({ storage, form }) => {
    for (const on of [system, sparseSystem(100, 47)]) {
      const path = [0, 0].map(() => on.solution.map(() => 0));
      while (path.length < 12) path.push(STEPS[id](on, path.at(-1), path.at(-2)));
      expectNear(await iterate(id, on, 10, { form }, { storage }), path.at(-1));
    }
  });

  it('is unchanged by a power of two, and by a part of b outside the range of A', async () => {
    const x = await iterate(id, system, 8);
    const scale = (vector) => vector.map((value) => 1024 * value);
    expect(await iterate(id, { A: system.A.map(scale), b: scale(system.b) }, 8)).toEqual(x);
    expectNear(await iterate(id, madeInconsistent(system), 8), x);
  });
});

it.each([
  ['gbgs', {}, 5 / 3],
  ['mrbgs', {}, 5 / 3],
  ['fbcd', {}, 5 / 3],
  ['madbcd', { beta: 0 }, 5 / 3],
  ['madbcd', { beta: 0.5 }, 5 / 2],
])('%s with %o gives the iterates worked by hand', async (id, parameters, leading) => {
  expectNear(await iterate(id, BY_HAND, 1, parameters), [5 / 3, 5 / 3, 0]);
  expectNear(await iterate(id, BY_HAND, 2, parameters), [leading, leading, -2 / 15]);
});

it.each([
  ['fbcd', {}],
  ['madbcd', { beta: 0 }],
])('%s with %o searches exactly', async (id, parameters) => {
  const path = await iterates(id, system, 8, parameters);
  const least = leastSquaredSingularValue(system.A);
  for (const [k, x] of path.slice(1).entries()) {
    const J = changed(path[k], x);
    const eta = restricted(gradientAt(system, path[k]), J);
    const [before, after] = [energy(system, path[k]), energy(system, x)];
    expect(dot(eta, gradientAt(system, x))).toBeCloseTo(0, 9);
    expect(before - after).toBeCloseTo(squaredNorm(eta) ** 2 / squaredNorm(times(system.A, eta)), 9);
    if (id !== 'madbcd') continue;
    expect(after / before).toBeLessThanOrEqual(
      1 - (J.length * least) / (x.length * largestEigenvalue(gramOf(system.A, J))),
    );
  }
});

it('keeps a column when all entries of s tie', async () => {
  const A = Array.from({ length: 7 }, (_, i) => new Array(7).fill(0).with(i, 1));
  for (const value of [0.1, 0.3, 0.7, 1 / 3]) {
    const b = new Array(7).fill(value);
    expectNear(await iterate('madbcd', { A, b }, 1), b);
  }
});

it('lsqr minimises the residual over the Krylov space', async () => {
  const basis = [
    gradientAt(
      system,
      system.solution.map(() => 0),
    ),
  ];
  const G = gramOf(system.A, [...system.solution.keys()]);
  while (basis.length < 3) basis.push(times(G, basis.at(-1)));
  const images = basis.map((vector) => times(system.A, vector));
  const weights = solveSquare(
    images.map((image) => times(images, image)),
    times(images, system.b),
  );
  expectNear(await iterate('lsqr', system, 3), combine(weights, basis));
});

it('madbcd takes 15 iterations on a Gaussian 3500 x 700 matrix', async () => {
  expect((await run('madbcd', 'gaussian:m=3500,n=700', { ...PAPER_RULE, parameters: { beta: 0.25 } })).iterations).toBe(
    15,
  );
});

describeWithData('on real matrices', () => {
  it.each([
    ['ash958', 0.3, false, 15, 18],
    ['ash608', 0.3, false, 16, 19],
    ['nemsafm', 0.45, true, 28, 32],
  ])('madbcd takes the known count on %s, and lsqr fewer', async (name, beta, transpose, least, most) => {
    for (const seed of [1, 2, 3]) {
      const options = { ...PAPER_RULE, transpose, seed };
      const { iterations, status } = await run('madbcd', realMatrix(name), { ...options, parameters: { beta } });
      expect(status).toBe('solved');
      expect(iterations).toBeGreaterThanOrEqual(least);
      expect(iterations).toBeLessThanOrEqual(most);
      expect((await run('lsqr', realMatrix(name), options)).iterations).toBeLessThan(iterations);
    }
  });
});
