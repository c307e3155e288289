import { fromRows } from '@solverbench/formats';
import { describe, expect, it } from 'vitest';
import { disguiseData } from '../disguise.ts';
import { generatedMatrix } from '../generated-matrix.ts';
import { buildInstance, generate, resolveProblem, resolveRecipe } from '../registry.ts';
import { generatedProgram } from './standard-form.ts';

const vector = (...values) => Float64Array.from(values);
const diagonal = (...entries) => fromRows(entries.map((entry, i) => entries.map((_, j) => (i === j ? entry : 0))));
const build = (data, problem) => buildInstance(data, resolveProblem(problem), 1);
const accuracy = (instance, x, y, rule = 'residual') =>
  instance.measures[rule]()({ x: vector(...x), certificate: y && vector(...y) });

describe('nonnegative-qp', () => {
  const plain = generatedProgram(diagonal(2, 1), vector(-2, 1e9));

  it.each([1, 1e200, 1e-200])('measures alike at a scale of %d, in both forms', (scale) => {
    const explicit = generatedProgram(diagonal(scale, scale), vector(-scale, scale));
    const squares = generatedMatrix(diagonal(scale, scale), { rightHandSides: [vector(scale, -scale)] });
    for (const instance of [build(explicit, 'nonnegative-qp'), build(squares, 'nonnegative-qp:rhs=stored')]) {
      const found = [
        [1, 0],
        [0, 0],
        [0.5, 0],
        [1, 0.25],
        [1, 1e-17],
        [1, -1e-17],
      ].map((x) => accuracy(instance, x));
      expect(found).toEqual([0, 1, 0.5, 0.25, 0, 1].map((value) => expect.closeTo(value, 12)));
    }
  });

  it('is not blinded by a large cost, or by a variable without curvature', () => {
    expect(accuracy(build(plain, 'nonnegative-qp'), [0, 0])).toBe(1);
    expect(accuracy(build(generatedProgram(diagonal(1, 0), vector(-1, 1)), 'nonnegative-qp'), [1, 5])).toBe(1);
  });

  it("reports a file's own objective", () => {
    const file = { ...generatedProgram(diagonal(-2), vector(2)), format: 'qps', sense: 'max', constant: 10 };
    const instance = build(file, 'nonnegative-qp');
    expect([accuracy(instance, [1]), instance.report({ x: vector(1) }).objective]).toEqual([0, 11]);
  });

  it.each([
    [{ upper: vector(Infinity, 3) }, /variable 2 has the bounds \[0, 3\]/],
    [{ integers: Int32Array.of(0) }, /integer/],
    [
      {
        format: 'qps',
        hessian: fromRows([
          [1, 2],
          [2, 1],
        ]),
      },
      /needs a convex program/,
    ],
    [
      {
        format: 'qps',
        hessian: fromRows([
          [0, 1],
          [1, 1],
        ]),
      },
      /needs a convex program/,
    ],
  ])('refuses a program of another form', (change, message) => {
    expect(() => build({ ...plain, ...change }, 'nonnegative-qp')).toThrow(message);
  });
});

describe('equality-nonnegative-qp', () => {
  const withRows = (A, b) =>
    build(generatedProgram(diagonal(1, 1, 1), vector(0, 1, 3), fromRows(A), b), 'equality-nonnegative-qp');
  const instance = withRows([[1, 1, 1]], vector(2));

  it('accepts the solution with its multiplier or with none', () => {
    expect(accuracy(instance, [1.5, 0.5, 0], [-1.5])).toBe(0);
    expect(accuracy(instance, [1.5, 0.5, 0])).toBeLessThan(1e-14);
  });

  it.each([
    ['a wrong multiplier', [1.5, 0.5, 0], [-1]],
    ['a feasible point', [2, 0, 0]],
    ['an infeasible point', [1, 0, 0], [-1]],
    ['the solution without bounds', [2, 1, -1], [-2]],
  ])('rejects %s', (_, x, y) => {
    expect(accuracy(instance, x, y)).toBeGreaterThan(0.1);
  });

  it('sees an equality in small units', () => {
    expect(
      accuracy(
        withRows(
          [
            [1, 1, 1],
            [0, 0, 1e-12],
          ],
          vector(2, 1e-12),
        ),
        [1.5, 0.5, 0],
        [-1.5, 0],
      ),
    ).toBeGreaterThan(0.1);
  });
});

describe('nmf', () => {
  const instance = build(
    generatedMatrix(
      fromRows([
        [3, 6],
        [4, 8],
      ]),
    ),
    'nmf:rank=1',
  );

  it('accepts the factors in any balance', () => {
    for (const rule of ['residual', 'error'])
      expect(accuracy(instance, [3e6, 4e6, 1e-6, 2e-6], undefined, rule)).toBeLessThan(1e-14);
  });

  it.each([[[0, 0, 0, 0]], [[1e-30, 1e-30, 1e-30, 1e-30]], [[1e9, 1e9, 1e-9, 1e-9]], [[-3, -4, -1, -2]]])(
    'rejects %j',
    (x) => {
      expect(accuracy(instance, x)).toBeGreaterThan(0.1);
    },
  );

  it('keeps a generated product non-negative in disguise', () => {
    const data = disguiseData(
      generate(resolveRecipe('synthetic-nmf:m=9,n=7,r=3'), 1),
      { version: 1, permute: true },
      1,
    );
    expect(Math.min(...data.matrix.values)).toBeGreaterThanOrEqual(0);
    expect(build(data, 'nmf').variables).toBe(48);
  });
});
