import { fromRows, fromTriplets, InputError, type SparseMatrix, toSparse } from '@solverbench/formats';
import { type ParameterSpec, portableMath, type Random } from '@solverbench/kernel';
import { dot, multiply, multiplyTransposed } from '../linear/algebra.ts';
import { sizeOption } from '../options.ts';
import type { Generator } from '../types.ts';

const ENTRIES_IN_A_ROW = 5;
const LARGEST_SIZE = 5000;

const share = (name: string, description: string): ParameterSpec => ({
  name,
  type: 'number',
  default: 0,
  range: { min: 0, max: 1 },
  description,
});

const size = (name: string, value: number, description: string, min: number): ParameterSpec => ({
  ...sizeOption(name, value, description),
  range: { min, max: LARGEST_SIZE },
});

/** Eighths keep sums of rows exact. */
function drawRow(n: number, random: Random): number[] {
  const row = new Array<number>(n).fill(0);
  for (let k = 0; k < ENTRIES_IN_A_ROW; k++)
    row[random.below(n)] = ((1 + random.below(16)) / 8) * (random.below(2) ? 1 : -1);
  return row;
}

/** A sum of squares of single variables and of pairs, among the first `curved` variables, on which it is definite. */
function drawHessian(n: number, curved: number, units: Float64Array, random: Random): SparseMatrix {
  const rows = Array.from({ length: n }, () => new Array<number>(n).fill(0));
  for (let i = 0; i < curved; i++) {
    const j = random.below(i + 1);
    const t = (random.below(33) - 16) / 8;
    rows[i][i] += 1.125 * units[i] * units[i];
    if (j === i) continue;
    rows[j][j] += t * t * units[j] * units[j];
    rows[i][j] = rows[j][i] = t * units[i] * units[j];
  }
  return toSparse(fromRows(rows));
}

/** Limits around each value, of which about half hold with equality, and multipliers of the right signs. */
function drawLimits(values: Float64Array, units: Float64Array, equalities: number, degenerate: number, random: Random) {
  const [lower, upper, multipliers] = [values.slice(), values.slice(), new Float64Array(values.length)];
  for (let i = 0; i < values.length; i++) {
    const room = (): number => (random.below(2) ? Infinity : (0.5 + random.uniform()) * units[i]);
    const side = random.below(4);
    if (i >= equalities && side !== 0) lower[i] -= room();
    if (i >= equalities && side !== 1) upper[i] += room();
    if ((i < equalities || side < 2) && random.uniform() >= degenerate)
      multipliers[i] = ((side % 2 ? -1 : 1) * (0.5 + random.uniform())) / units[i];
  }
  return { lower, upper, multipliers };
}

export const generator: Generator = {
  id: 'planted-qp',
  description:
    'A sparse convex quadratic program with equalities, two-sided rows and bounds, built around a known solution. ' +
    'Its constant makes the optimum 1.',
  version: 1,
  options: [
    size('n', 100, 'Variables.', 1),
    size('m', 50, 'Rows.', 0),
    size('equalities', 10, 'How many of the rows are equalities.', 0),
    share('linear', 'The share of the variables that the Hessian leaves out.'),
    share('degenerate', 'The share of the active constraints whose multiplier is zero.'),
    share('dependent', 'The share of the rows that are sums of two earlier ones.'),
    {
      ...share('spread', 'Rows and variables have units that range over this many powers of ten.'),
      range: { min: 0, max: 12 },
    },
    {
      name: 'flaw',
      type: 'choice',
      choices: ['none', 'infeasible', 'unbounded'],
      default: 'none',
      description:
        'infeasible makes the last row contradict the first. unbounded frees the last variable of all but its cost.',
    },
  ],
  generate(options, random) {
    const [n, m, equalities, degenerate] = [options.n, options.m, options.equalities, options.degenerate].map(Number);
    const [isInfeasible, isUnbounded] = [options.flaw === 'infeasible', options.flaw === 'unbounded'];
    if (equalities > m) throw new InputError(`planted-qp cannot have ${equalities} equalities among ${m} rows.`);
    if (isInfeasible && m < 2) throw new InputError('flaw=infeasible needs two rows.');
    const unit = (): number =>
      portableMath.pow(2, Math.round(3.32 * Number(options.spread) * (random.uniform() - 0.5)));
    const [rowUnits, units] = [m, n].map((length) => new Float64Array(length).map(unit));
    const rows: number[][] = [];
    for (let i = 0; i < m; i++) {
      const [a, b] =
        i > 0 && random.uniform() < Number(options.dependent) ? [0, 1].map(() => rows[random.below(i)]) : [];
      rows.push(a ? a.map((value, j) => value + b[j]) : drawRow(n, random));
      if (isUnbounded) rows[i][n - 1] = 0;
    }
    if (isInfeasible) [rows[m - 1], rowUnits[m - 1]] = [rows[0], rowUnits[0]];
    const scaled = rows.map((row, i) => row.map((value, j) => value * rowUnits[i] * units[j]));
    const matrix =
      m > 0 ? toSparse(fromRows(scaled)) : fromTriplets(0, n, new Int32Array(), new Int32Array(), new Float64Array());
    const curved = Math.min(Math.round(n * (1 - Number(options.linear))), isUnbounded ? n - 1 : n);
    const hessian = drawHessian(n, curved, units, random);

    const x = units.map((value) => (random.below(65) - 32) / (16 * value));
    const values = multiply(matrix, x);
    const limits = drawLimits(values, rowUnits, equalities, degenerate, random);
    const { lower, upper, multipliers } = drawLimits(
      x,
      units.map((value) => 1 / value),
      0,
      degenerate,
      random,
    );
    const Hx = multiply(hessian, x);
    const objective = multiplyTransposed(matrix, limits.multipliers).map((value, j) => value + multipliers[j] - Hx[j]);
    if (isInfeasible)
      [limits.upper[0], limits.lower[m - 1], limits.upper[m - 1]] = [values[0], values[0] + rowUnits[0], Infinity];
    if (isUnbounded) [objective[n - 1], upper[n - 1]] = [-units[n - 1], Infinity];
    return {
      kind: 'program',
      format: 'generated',
      sense: 'min',
      objective,
      constant: 1 - dot(objective, x) - dot(x, Hx) / 2,
      hessian,
      matrix,
      rowLower: limits.lower,
      rowUpper: limits.upper,
      lower,
      upper,
      integers: new Int32Array(),
    };
  },
};
