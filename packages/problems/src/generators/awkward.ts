import { fromRows, toSparse } from '@solverbench/formats';
import type { Random } from '@solverbench/kernel';
import { generatedMatrix } from '../generated-matrix.ts';
import type { Generator } from '../types.ts';

type Rows = number[][];

/** Odd sizes, so that every unrolled loop has a remainder. */
const SHAPES: Record<string, readonly [number, number]> = {
  tall: [23, 9],
  wide: [9, 23],
  square: [13, 13],
  spd: [13, 13],
};

const transposed = (rows: Rows): Rows => rows[0].map((_, j) => rows.map((row) => row[j]));
const scaled = (factor: number) => (rows: Rows) => rows.map((row) => row.map((value) => value * factor));

/** Replaces row 4 and then column 4 alike, which keeps a symmetric matrix symmetric and semidefinite. */
const replacing = (make: (rows: Rows) => number[]) => (rows: Rows) => {
  const columns = transposed(rows.with(4, make(rows)));
  return transposed(columns.with(4, make(columns)));
};

const FLAWS: Record<string, (rows: Rows) => Rows> = {
  none: (rows) => rows,
  'zero-lines': replacing((rows) => rows[0].map(() => 0)),
  duplicates: replacing((rows) => rows[0]),
  'rank-deficient': replacing((rows) => rows[0].map((value, j) => value - 2 * rows[1][j])),
  single: (rows) => [[rows[0][0]]],
  huge: scaled(1e100),
  tiny: scaled(1e-100),
  zero: scaled(0),
};

/** A strong diagonal, wrapped around, among sparse small entries. Eighths keep the flaws exact. */
function wellConditioned(shape: string, random: Random): Rows {
  const [m, n] = SHAPES[shape];
  const order = Math.min(m, n);
  const entry = (i: number, j: number): number =>
    i % order === j % order ? 4 + random.below(16) / 8 : random.uniform() < 0.4 ? (random.below(9) - 4) / 8 : 0;
  const rows = Array.from({ length: m }, (_, i) => Array.from({ length: n }, (_, j) => entry(i, j)));
  return shape === 'spd' ? rows.map((row, i) => row.map((_, j) => rows[Math.max(i, j)][Math.min(i, j)])) : rows;
}

export const generator: Generator = {
  id: 'awkward',
  description:
    'A small, well-conditioned matrix with one flaw that trips up methods. Its stored right-hand side is random.',
  version: 1,
  options: [
    {
      name: 'shape',
      type: 'choice',
      choices: Object.keys(SHAPES),
      default: 'tall',
      description: 'spd is symmetric positive definite.',
    },
    {
      name: 'flaw',
      type: 'choice',
      choices: Object.keys(FLAWS),
      default: 'none',
      description: 'huge and tiny scale by 1e100 and 1e-100.',
    },
    { name: 'dense', type: 'boolean', default: false, description: 'Store it dense.' },
  ],
  generate(options, random) {
    const dense = fromRows(FLAWS[`${options.flaw}`](wellConditioned(`${options.shape}`, random)));
    return generatedMatrix(options.dense ? dense : toSparse(dense), { rightHandSides: [random.normals(dense.rows)] });
  },
};
