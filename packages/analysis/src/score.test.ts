import fc from 'fast-check';
import { expect, it } from 'vitest';
import { scoreBoard, shiftedGeometricMean } from './score.ts';

/** Each entry's row has a cell for each dataset: its work if solved, or else its status. */
function score(rows, options = {}) {
  const cells = Object.values(rows).flatMap((row, entry) =>
    row.map((value, dataset) => {
      const isSolved = typeof value === 'number';
      const budget = value === 'crashed' ? null : 50;
      return { entry, dataset, seed: 1, status: isSolved ? 'solved' : value, work: isSolved ? value : 0, budget };
    }),
  );
  return scoreBoard(Object.keys(rows), cells, { shift: 0, ...options });
}

const near = (value) => expect.closeTo(value, 12);

it('scores the shifted geometric mean over the best', () => {
  // sqrt(4 * 9) - 1 = 5 and sqrt(16 * 16) - 1 = 15
  expect(score({ slow: [15, 15], fast: [3, 8] }, { shift: 1 })).toMatchObject([
    { entry: 'fast', rank: 1, score: 1, mean: near(5), solved: 2 },
    { entry: 'slow', rank: 2, score: near(3) },
  ]);
});

it.each(['budget', 'diverged', 'breakdown', 'wrong', 'crashed'])('charges twice the budget for %s', (status) => {
  const [, failing] = score({ a: [4, 4], b: [4, status] });
  expect(failing).toMatchObject({ mean: near(20), score: near(5), solved: 1, wrong: Number(status === 'wrong') });
});

it('gives ties one rank, and skips the next', () => {
  const ranks = score({ a: [2, 18], b: [6, 6], c: [18, 2], d: [7, 7] }).map(({ rank }) => rank);
  expect(ranks).toEqual([1, 1, 1, 4]);
});

it('lists entries with open, skipped or no cells last, unranked', () => {
  expect(score({ a: [1, 'skipped'], b: [1, 'open'], c: [], d: [9, 9] })).toMatchObject([
    { entry: 'd', rank: 1, score: 1 },
    ...['a', 'b', 'c'].map((entry) => ({ entry, rank: null, score: null })),
  ]);
});

it("charges a failure twice the instance's largest value under another metric", () => {
  const [, failing] = score({ a: [3], b: ['budget'] }, { metric: ({ work }) => 10 * work });
  expect(failing.mean).toBe(60);
});

it('keeps a mean between its values, whatever their order', () => {
  const property = fc.property(fc.array(fc.nat(), { minLength: 1 }), fc.nat(1e4), (values, shift) => {
    const mean = shiftedGeometricMean(values, shift);
    expect(shiftedGeometricMean(values.toReversed(), shift)).toBe(mean);
    expect(mean).toBeGreaterThanOrEqual(Math.min(...values) - 1e-4);
    expect(mean).toBeLessThanOrEqual(Math.max(...values) + 1e-4);
  });
  fc.assert(property, { seed: 1 });
});
