import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { measuredCell as cell } from '../../../../test/support/measured-cell.ts';
import { compareRuns } from './compare.ts';
import { timeRatio } from './time-ratio.ts';

const metricsOf = (findings) => findings.map(({ metric }) => metric).join(' ');
const outOfWork = { status: 'budget', work: 5000, accuracy: 1e-3 };
const counted = { status: 'budget', fixedIterations: 500, accuracy: 1e-3 };
const direct = { iterations: 1, accuracy: 1e-16 };

describe('a cell', () => {
  it.each([
    ['2% more work', {}, { work: 1020 }, ''],
    ['over 2% more work', {}, { work: 1021 }, 'work'],
    ['another answer for no more work', {}, { iterations: 900, accuracy: 9e-7, answer: 'bb' }, ''],
    ['a spent budget', {}, outOfWork, 'status'],
    ['a method that no longer applies', {}, { status: 'skipped', work: 0, memory: 0 }, 'status'],
    ['a false claim in place of a spent budget', outOfWork, { status: 'wrong' }, 'status'],
    ['one more page of memory', {}, { memory: 2 ** 20 + 2 ** 16 }, ''],
    ['two more pages', {}, { memory: 2 ** 20 + 2 ** 17 }, 'memory'],
    ['5% more error at a fixed budget', outOfWork, { accuracy: 1.05e-3 }, 'accuracy'],
    ['more error on a smaller budget', outOfWork, { work: 100, budget: 100, accuracy: 1 }, ''],
    ['the error of one checkpoint fewer', outOfWork, { iterations: 491, accuracy: 1.2e-3 }, ''],
    ['the error of 5% fewer iterations', outOfWork, { iterations: 475, accuracy: 1.2e-3 }, 'accuracy'],
    ['more error and work in fixed iterations', counted, { work: 1100, accuracy: 2e-3 }, 'work accuracy'],
    ['a less accurate direct solution', direct, { accuracy: 1e-12 }, 'accuracy'],
    ['the last bits of a direct solution', direct, { accuracy: 6e-16 }, ''],
    ['other rounding in a direct solution', { ...direct, accuracy: 3e-14 }, { accuracy: 5e-14 }, ''],
    ['a later breakdown', { status: 'breakdown' }, { work: 2000 }, ''],
  ])('with %s', (_, base, change, worse) => {
    const [before, after] = [cell(base), cell({ ...base, ...change })];
    const forwards = compareRuns([before], [after]);
    expect([metricsOf(forwards.regressions), forwards.verdict]).toEqual([worse, worse ? 'regressed' : 'passed']);
    expect(forwards.regressions.length + forwards.notices.length).toBeGreaterThan(0);
    const backwards = compareRuns([after], [before]);
    expect([metricsOf(backwards.improvements), backwards.regressions]).toEqual([worse, []]);
  });

  it('breaks determinism if its key gives another result, even a better one', () => {
    const { regressions } = compareRuns([cell({ key: 'k' })], [cell({ key: 'k', work: 5, answer: 'bb' })]);
    expect(regressions).toEqual([
      { entry: 'lsqr', dataset: 'grid', seed: 1, metric: 'determinism', before: 'aa', after: 'bb' },
    ]);
  });
});

describe('a run', () => {
  it('is matched by entry, dataset and seed, in any order', () => {
    const base = [cell(), cell({ seed: 2, work: 50 }), cell({ entry: 'gone' })];
    const found = compareRuns(base, [cell({ seed: 2, work: 60 }), cell({ dataset: 'new' }), cell()]);
    expect(found).toMatchObject({
      compared: 2,
      regressions: [{ seed: 2, metric: 'work', before: 50, after: 60 }],
      added: [{ dataset: 'new' }],
      missing: [{ entry: 'gone' }],
    });
    expect(compareRuns(base, [cell({ seed: 2, work: 60 })], 0.25).verdict).toBe('passed');
  });

  it.each([{ tolerance: 1e-8 }, { meter: 2 }, { instance: 'other' }, { stop: 'error' }])(
    'has no baseline at %o',
    (change) => {
      const found = compareRuns([cell()], [cell({ ...change, work: 9000 })]);
      expect(found).toMatchObject({ verdict: 'no-baseline', regressions: [], incomparable: [{ entry: 'lsqr' }] });
    },
  );

  it('neither passes nor regresses by a fault of the platform', () => {
    const found = compareRuns([cell(), cell({ seed: 2 })], [cell(), cell({ seed: 2, status: 'failed' })]);
    expect(found).toMatchObject({ verdict: 'incomplete', regressions: [] });
  });
});

describe('a ratio of times', () => {
  const judge = (ratios) => timeRatio(ratios.map((ratio) => [2, 2 * ratio]));
  const spread = (middle, step) => Array.from({ length: 20 }, (_, k) => middle + step * (k - 9.5));

  it("has the sign test's interval: the 6th to the 15th of 20, and none for 5", () => {
    expect(judge(spread(10.5, 1)).interval).toEqual([6, 15]);
    expect(judge([9, 9, 9, 9, 9])).toMatchObject({ ratio: 9, interval: null, verdict: 'inconclusive' });
  });

  it('is inconclusive unless the interval is clear', () => {
    const verdicts = [spread(1.2, 0.01), spread(0.8, 0.01), spread(1, 0.005), spread(1.2, 0.06)].map(
      (r) => judge(r).verdict,
    );
    expect(verdicts).toEqual(['slower', 'faster', 'same', 'inconclusive']);
  });

  it('is not made slower by a few stalls of any length', () => {
    const stalls = fc.array(fc.double({ min: 1, max: 1e6, noNaN: true }), { maxLength: 5 });
    fc.assert(
      fc.property(stalls, (some) => judge([...some, ...spread(1, 0.001).slice(some.length)]).verdict === 'same'),
      { seed: 1 },
    );
  });
});
