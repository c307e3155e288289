import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { madeUpBoard } from '../../../../test/support/boards.ts';
import { milestonesOf } from '../milestones.ts';
import { curveBand } from './bands.ts';
import { facetCounts } from './facets.ts';
import { dataProfiles, performanceProfiles } from './profiles.ts';
import { rankIntervals } from './rank-intervals.ts';
import { summarizeBoard } from './summary.ts';
import { rankBoard, tolerancesOf } from './view.ts';

const fromTable = (table, more = {}) =>
  madeUpBoard({
    entries: Object.keys(table),
    datasets: Object.values(table)[0].map((_, k) => `d${k}`),
    cellAt: (entry, dataset) => Object.values(table)[entry][dataset],
    ...more,
  });
const scores = (ranking) =>
  ranking.rows.map(({ entry, rank, score }) => [entry, rank, score && Number(score.toFixed(9))]);
const steps = (profile) => profile.map(({ x, share }) => [x, share]);
const FAILS = { status: 'budget', work: 1000 };

describe('a ranking', () => {
  test('counts a failure as twice the budget, gives a tie one rank, and leaves out a skipping or flagged entry', () => {
    const flagged = { work: 1, flagged: true, milestones: [[1, 1]] };
    const board = fromTable({
      a: [10, 40],
      b: [20, 20],
      c: [5, FAILS],
      d: [1, { status: 'skipped' }],
      e: [flagged, flagged],
    });
    // The geometric means are 20, 20 and sqrt(5 * 2000) = 100.
    expect(rankBoard(board).table.pairing(1, 1).ratio).toBe(1);
    expect(performanceProfiles(rankBoard(board), [1, 4]).map(steps)).toEqual([
      [
        [1, 0.5],
        [20, 1],
      ],
      [],
    ]);
    for (const tol of [1e-3, 0.1]) {
      expect(scores(rankBoard(board, { tol }))).toEqual([
        ['a', 1, 1],
        ['b', 1, 1],
        ['c', 3, 5],
        ['e', null, null],
        ['d', null, null],
      ]);
    }
  });

  test('takes zero costs', () => {
    const ranking = rankBoard(fromTable({ a: [0, 30], b: [0, 80] }, { shift: 10 }));
    // sqrt(10 * 40) - 10 = 10 and sqrt(10 * 90) - 10 = 20.
    expect(scores(ranking)).toEqual([
      ['a', 1, 1],
      ['b', 2, 2],
    ]);
    expect(ranking.table.pairing(1, 0)).toMatchObject({ cost: 0, ratio: 1 });
    const unshifted = rankBoard(fromTable({ a: [0, 0], b: [0, 0], c: [1, 1] }));
    expect(scores(unshifted)).toEqual([
      ['a', 1, 1],
      ['b', 1, 1],
      ['c', 3, Infinity],
    ]);
    expect(unshifted.rows.map(({ interval }) => interval)).toEqual([
      [1, 1],
      [1, 1],
      [3, 3],
    ]);
  });

  test('is recomputed under each filter', () => {
    const board = madeUpBoard({
      entries: ['a', 'b', { name: 'c', family: 'two' }],
      datasets: [
        { name: 'tall', condition: 99, group: 'HB' },
        { name: 'turned', transpose: true, nonzeros: 1e4, condition: 1e5 },
      ],
      cellAt: (entry, dataset) =>
        [
          [10, 90],
          [30, 30],
          [20, 5],
        ][entry][dataset],
    });
    const first = [
      ['a', 1, 1],
      ['c', 2, 2],
      ['b', 3, 3],
    ];
    const second = [
      ['c', 1, 1],
      ['b', 2, 6],
      ['a', 3, 18],
    ];
    for (const view of [{ shape: ['tall'] }, { size: ['small'] }, { condition: ['well'] }, { group: ['HB'] }]) {
      expect(scores(rankBoard(board, view))).toEqual(first);
    }
    for (const view of [{ shape: ['wide'] }, { size: ['medium'] }, { condition: ['ill'] }, { group: ['generated'] }]) {
      expect(scores(rankBoard(board, view))).toEqual(second);
    }
    expect(scores(rankBoard(board, { family: ['one'], shape: ['wide'] }))).toEqual([
      ['b', 1, 1],
      ['a', 2, 3],
    ]);
    expect(rankBoard(board, { shape: ['tall'], size: ['medium'] }).cells).toEqual([]);
    expect(facetCounts(board, 'family')).toEqual([
      ['one', 2],
      ['two', 1],
    ]);
    expect(summarizeBoard(board).specialists.filter(({ facet }) => facet === 'shape')).toEqual([
      { facet: 'shape', value: 'tall', datasets: 1, entry: 'a' },
      { facet: 'shape', value: 'wide', datasets: 1, entry: 'c' },
    ]);
  });

  test('by another metric charges a failure twice the largest figure on its instance', () => {
    const board = fromTable({
      a: [{ work: 1, peakMemory: 300, iterations: 8, seconds: 2 }],
      b: [{ work: 2, peakMemory: 100, iterations: 2, seconds: 1 }],
      c: [{ ...FAILS, peakMemory: 50, iterations: 10 }],
    });
    expect(scores(rankBoard(board, { metric: 'memory' }))).toEqual([
      ['b', 1, 1],
      ['a', 2, 3],
      ['c', 3, 6],
    ]);
    expect(scores(rankBoard(board, { metric: 'iterations' }))).toEqual([
      ['b', 1, 1],
      ['a', 2, 4],
      ['c', 3, 10],
    ]);
    expect(scores(rankBoard(board, { metric: 'time' }))).toEqual([
      ['b', 1, 1],
      ['a', 2, 2],
      ['c', 3, 4],
    ]);
  });

  test('at a looser tolerance reads the curves, but not that of a wrong answer', () => {
    const curve = { iterations: [0, 1, 2, 3], work: [5, 10, 20, 30], accuracy: [1, 0.1, 0.2, 0.005] };
    const milestones = milestonesOf(curve, 1e-3);
    expect(milestones).toEqual([
      [10, 1],
      [30, 3],
    ]);
    const board = fromTable({
      steady: [
        {
          work: 80,
          milestones: [
            [40, 1],
            [60, 2],
          ],
        },
      ],
      stalls: [{ ...FAILS, milestones }],
      lies: [
        {
          status: 'wrong',
          work: 1,
          milestones: [
            [1, 1],
            [1, 1],
          ],
        },
      ],
    });
    expect(scores(rankBoard(board, { tol: 0.1 }))).toEqual([
      ['stalls', 1, 1],
      ['steady', 2, 4],
      ['lies', 3, 200],
    ]);
    expect(scores(rankBoard(board, { tol: 0.01 }))[1]).toEqual(['steady', 2, 2]);
    expect(scores(rankBoard(board))[0]).toEqual(['steady', 1, 1]);
    expect([tolerancesOf(board, 'work'), tolerancesOf(board, 'time')]).toEqual([[0.1, 0.01, 0.001], [0.001]]);
  });
});

describe('profiles', () => {
  test('equal those worked out by hand, with failures, ties and zero costs', () => {
    const table = { a: [10, 0, 40, FAILS], b: [10, 5, 10, FAILS], c: [30, 0, FAILS, FAILS] };
    const datasets = [1, 5, 10, 1].map((nonzeros, k) => ({ name: `d${k}`, nonzeros }));
    const ranking = rankBoard(fromTable(table, { datasets }));
    expect(performanceProfiles(ranking, [0, 1, 2]).map(steps)).toEqual([
      [
        [1, 0.5],
        [4, 0.75],
      ],
      [[1, 0.5]],
      [
        [1, 0.25],
        [3, 0.5],
      ],
    ]);
    expect(dataProfiles(ranking, [0, 1]).map(steps)).toEqual([
      [
        [0, 0.25],
        [4, 0.5],
        [10, 0.75],
      ],
      [
        [1, 0.5],
        [10, 0.75],
      ],
    ]);
  });

  test('and scores equal their definitions on random boards', () => {
    const cost = fc.option(fc.integer({ min: 0, max: 6 }), { freq: 4 });
    // Each entry has two seeds on each of three datasets, and null is a failure.
    const tables = fc.array(fc.array(cost, { minLength: 6, maxLength: 6 }), { minLength: 1, maxLength: 4 });
    const check = (table) => {
      const cellAt = (entry, dataset, seed) => table[entry][2 * dataset + seed] ?? FAILS;
      const entries = table.map((_, k) => `e${k}`);
      const ranking = rankBoard(madeUpBoard({ entries, datasets: ['x', 'y', 'z'], seeds: [0, 1], shift: 1, cellAt }));
      const products = table.map((row) => row.reduce((product, each) => product * BigInt((each ?? 2000) + 1), 1n));
      const profiles = performanceProfiles(ranking, [...table.keys()]);
      for (const { position, rank, mean } of ranking.rows) {
        expect(rank).toBe(1 + products.filter((other) => other < products[position]).length);
        expect(mean).toBeCloseTo(Number(products[position]) ** (1 / 6) - 1, 9);
        for (const tau of [1, 1.5, 2, 6]) {
          const isWithin = (own, k) => own !== null && table.every((row) => row[k] === null || own <= tau * row[k]);
          expect(profiles[position].findLast(({ x }) => x <= tau)?.share ?? 0).toBe(
            table[position].filter(isWithin).length / 6,
          );
        }
      }
    };
    fc.assert(fc.property(tables, check), { seed: 1, numRuns: 150 });
  });
});

test('a rank interval holds the ranks that have a chance of over 2.5%', () => {
  const intervals = (...rows) => rankIntervals(rows.map((row) => Float64Array.from(row)));
  const level = new Array(10).fill(0);
  const dipping = (count) => level.map((_, k) => (k < count ? -1 : 1));
  // The second leads if a draw has over five of its dips: a chance of 0.6% with two of them, and 17% with four.
  expect(intervals(level, dipping(2))[1][1]).toBe(2);
  expect(intervals(level, dipping(2))[0]).toEqual([1, 1]);
  expect(
    intervals(
      level,
      dipping(4),
      level.map(() => 9),
    ),
  ).toEqual([
    [1, 2],
    [1, 2],
    [3, 3],
  ]);
  expect(rankBoard(fromTable({ a: [1], b: [2] })).rows[0].interval).toBeNull();
});

test('a band spans the seeds, and holds a finished run at its last accuracy', () => {
  const curve = (work, accuracy) => ({ work, accuracy, iterations: [...work.keys()] });
  const band = curveBand(
    [curve([10, 30], [1, 1e-4]), curve([10, 20], [1, 1e-6]), curve([20, 30], [1, 0.1]), curve([], [])],
    'work',
  );
  const exponents = band.map(({ x, low, median, high }) => [
    x,
    ...[low, median, high].map((y) => Math.round(Math.log10(y))),
  ]);
  expect(exponents).toEqual([
    [10, 0, 0, 0],
    [20, -6, -2, 0],
    [30, -6, -4, -1],
  ]);
});
