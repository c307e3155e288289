import { fromRows, fromTriplets, toSparse } from '@solverbench/formats';
import { describe, expect, it } from 'vitest';
import { isSemidefinite } from '../../convex/semidefinite.ts';
import { buildInstance, resolveProblem } from '../../registry.ts';

const vector = (...values) => Float64Array.from(values);
const diagonal = (a, b) =>
  fromRows([
    [a, 0],
    [0, b],
  ]);

/** min x1^2 + x2^2 - 4 x1 - 2 x2 with x1 + x2 <= 1.5 and x >= 0, solved by (1.25, 0.25) and a multiplier of -1.5. */
function instance(changes = {}) {
  const program = {
    kind: 'program',
    name: 'SMALL',
    sense: 'min',
    objective: vector(-4, -2),
    constant: 0,
    hessian: diagonal(2, 2),
    matrix: toSparse(fromRows([[1, 1]])),
    rowLower: vector(-Infinity),
    rowUpper: vector(1.5),
    lower: vector(0, 0),
    upper: vector(Infinity, Infinity),
    integers: new Int32Array(),
  };
  return buildInstance({ ...program, ...changes }, resolveProblem('convex-qp'), 1);
}

const answer = (x, y) => ({ x: vector(...x), certificate: y && vector(...y) });
const score = (x, y, changes) => instance(changes).measures.residual()(answer(x, y));

describe('convex-qp', () => {
  it('accepts the solution', () => {
    expect(score([1.25, 0.25], [-1.5, 0, 0])).toBe(0);
  });

  it.each([
    ['no multipliers', [1.25, 0.25], undefined],
    ['the unconstrained minimiser', [2, 1], [0, 0, 0]],
    ['a multiplier on a slack row', [1, 0], [-2, 0, 0]],
    ['a multiplier of the wrong sign', [1.5, 0], [-1, 0, -1]],
    ['a point that is not stationary', [1, 0.5], [-1.5, 0, 0]],
  ])('rejects %s', (_, x, y) => {
    expect(score(x, y)).toBeGreaterThan(0.01);
  });

  it('rejects a small violation that moves the objective by more than the tolerance', () => {
    const e = 2e-7;
    expect(score([1.25 + e, 0.25 + e], [-1.5 + 2 * e, 0, 0], { constant: 3.885 })).toBeGreaterThan(6e-5);
  });

  it('rejects every point when the limits cross', () => {
    expect(score([1.25, 0.25], [-1.5, 0, 0], { rowLower: vector(2) })).toBeGreaterThan(0.1);
  });

  it("reports a maximum in the file's own sense, with its constant", () => {
    const changes = { sense: 'max', objective: vector(4, 2), hessian: diagonal(-2, -2), constant: 1 };
    expect(instance(changes).report(answer([1.25, 0.25], [-1.5, 0, 0]))).toMatchObject({
      objective: 4.875,
      figures: { gap: 0 },
    });
  });

  it.each([
    [{ hessian: diagonal(2, -1e-3) }, /SMALL is not convex/],
    [{ sense: 'max' }, /not negative semidefinite/],
    [{ integers: Int32Array.of(1) }, /SMALL has integer variables/],
  ])('refuses what it cannot judge', (changes, message) => {
    expect(() => instance(changes)).toThrow(message);
  });
});

describe('isSemidefinite', () => {
  it('tells a singular matrix from a slightly indefinite one', () => {
    const ones = (corner) => fromRows([0, 1, 2].map((i) => [0, 1, 2].map((j) => (i + j === 4 ? corner : 1))));
    expect([1, 1 - 1e-6, 0].map((corner) => isSemidefinite(ones(corner)))).toEqual([true, false, false]);
  });

  it('does so for a matrix that is too costly to factor', () => {
    const n = 2500;
    const arrow = (corner) => {
      const entries = [[0, 0, corner]];
      for (let i = 1; i < n; i++) entries.push([i, i, 1], [0, i, 2], [i, 0, 2]);
      const part = (Type, k) => Type.from(entries, (entry) => entry[k]);
      return fromTriplets(n, n, part(Int32Array, 0), part(Int32Array, 1), part(Float64Array, 2));
    };
    expect([4 * n, 3.99 * n].map((corner) => isSemidefinite(arrow(corner)))).toEqual([true, false]);
  });
});
