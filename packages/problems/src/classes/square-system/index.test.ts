import { fromRows, toDense } from '@solverbench/formats';
import { describe, expect, it } from 'vitest';
import { generatedMatrix } from '../../generated-matrix.ts';
import { buildInstance, generate, resolveProblem, resolveRecipe } from '../../index.ts';

const build = (rows, options) =>
  buildInstance(generatedMatrix(fromRows(rows)), resolveProblem(`square-system:${options}`), 1);
const answer = (...x) => ({ x: Float64Array.from(x), certificate: undefined });
const A = [
  [3, -1],
  [0, 1],
];

describe('square-system', () => {
  it('judges by the backward error, and shows the forward error', () => {
    const instance = build(A, 'rhs=ones');
    const judge = instance.measures.residual();
    expect([answer(1, 1), answer(0, 0), answer(2, 1)].map(judge)).toEqual([0, 1, 3 / (4 * 2 + 2)]);
    expect(instance.report(answer(2, 1)).figures).toMatchObject({ backwardError: 0.3, forwardError: 1 / Math.SQRT2 });
  });

  it('is not fooled by an answer that overflows the scale, or is no number', () => {
    const judge = build(A, 'rhs=ones').measures.residual();
    for (const x of [answer(5e307, 5e307), answer(1e308, 0), answer(Number.NaN, 1)])
      expect(judge(x) <= 1e-3).toBe(false);
  });

  it('is not fooled by a huge null vector when b is outside the range', () => {
    const singular = generatedMatrix(
      fromRows([
        [1, 1],
        [1, 1],
      ]),
    );
    const judgeFor = (...b) =>
      buildInstance(
        { ...singular, rightHandSides: [Float64Array.from(b)] },
        resolveProblem('square-system:rhs=stored'),
        1,
      ).measures.residual();
    expect(judgeFor(1, 2)(answer(1e12 + 1.5, -1e12))).toBe(0.25);
    expect(judgeFor(2, 2)(answer(1e12 + 2, -1e12))).toBe(0);
  });

  it('lets an answer approach 0 when b = 0', () => {
    const judge = build(A, 'rhs=zero,start=normal').measures.residual();
    expect(judge(answer(1e-12, 0))).toBeLessThan(1e-9);
    expect(judge(answer(1, 0))).toBeGreaterThan(0.01);
  });

  it('refuses a matrix that is not square', () => {
    expect(() => build([[1, 2]], '')).toThrow('needs a square matrix, and this one is 1 x 2');
  });
});

describe('its generators', () => {
  const entries = (recipe) => [...toDense(generate(resolveRecipe(recipe), 1).matrix).values];

  it('tridiagonal places its diagonals and corners', () => {
    expect(entries('tridiagonal:n=3,lower=1,diagonal=2,upper=3,corner=4')).toEqual([2, 3, 4, 1, 2, 3, 4, 1, 2]);
  });

  it.each([0, 0.03, 1])('shifted-random adds a share %d of small entries to 10 I', (density) => {
    const M = entries(`shifted-random:n=50,density=${density}`).map((value, p) => value - (p % 51 === 0 ? 10 : 0));
    expect(M.filter(Boolean)).toHaveLength(2500 * density);
    expect(Math.max(...M.map(Math.abs))).toBeLessThan(1);
  });
});
