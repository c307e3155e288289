/** What sort of quantity a published figure is. It belongs to a table's metric, never to one row. */
export const FIGURE_KINDS = ['count', 'value', 'error', 'flag'] as const;
export type FigureKind = (typeof FIGURE_KINDS)[number];

export const VERDICTS = ['reproduced', 'differs', 'no-data', 'not-run'] as const;
export type Verdict = (typeof VERDICTS)[number];

/** A figure over several seeds. */
export interface Spread {
  readonly mean: number;
  readonly min: number;
  readonly max: number;
  readonly runs: number;
}

/** The one rule behind every verdict, in the words that reports show. */
export const CLAIM_RULE =
  'A figure is reproduced if the published number lies in the range of our runs, widened by a margin that depends only ' +
  'on the kind of figure: 10% of it, and at least 1, for a count (iterations, fill); half a unit of its last digit, and ' +
  'at least 0.01% of it, for a value (an objective, a size, a condition number); a factor of 10 for an error; nothing ' +
  'for a yes or no. An ordering is reproduced if it holds between the means. A run that had to converge and did not ' +
  'makes its figure differ.';

export function spreadOf(values: readonly number[]): Spread {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  return { mean, min: Math.min(...values), max: Math.max(...values), runs: values.length };
}

/** The unit of the last digit in the number's shortest form, at most 1: 0.01 for 1150.06, and 1 for 480. */
function lastDigitUnit(value: number): number {
  const [mantissa, exponent] = Math.abs(value).toExponential().split('e');
  return Math.min(1, Number(`1e${Number(exponent) - (mantissa.split('.')[1]?.length ?? 0)}`));
}

export function figureAgrees(kind: FigureKind, published: number, { min, max }: Pick<Spread, 'min' | 'max'>): boolean {
  if (kind === 'error') return published >= min / 10 && published <= max * 10;
  const margin = {
    count: Math.max(0.1 * Math.abs(published), 1),
    value: Math.max(lastDigitUnit(published) / 2, 1e-4 * Math.abs(published)),
    flag: 0,
  }[kind];
  return published >= min - margin && published <= max + margin;
}
