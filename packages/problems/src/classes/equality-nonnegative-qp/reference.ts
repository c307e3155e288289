import { InputError, toDense, transpose } from '@solverbench/formats';
import { axpby, dot, multiply, norm } from '../../linear/algebra.ts';
import type { StandardForm } from '../../nonnegative/standard-form.ts';
import { conditionsOf } from './judge.ts';

const ACCURACY = 1e-10;
const MOST_SWEEPS = 20000;
const SWEEPS_PER_MULTIPLIER = 20;
const LARGEST_ORDER = 10000;

/** A solution that the judge accepts at 1e-10, from cyclic sweeps over the augmented Lagrangian. */
export function referenceSolution(form: StandardForm): Float64Array {
  const { c, A, b } = form;
  const n = c.length;
  if (n > LARGEST_ORDER) throw new InputError(`reference=true takes at most ${LARGEST_ORDER} variables, not ${n}.`);
  const rowsOf = (values: Float64Array, length: number) =>
    Array.from({ length: n }, (_, j) => values.subarray(j * length, (j + 1) * length));
  const Q = rowsOf(toDense(form.Q).values, n);
  const columns = rowsOf(toDense(transpose(A)).values, A.rows);
  const trace = Q.reduce((sum, row, j) => sum + row[j], 0) || n * norm(c) || 1;
  const beta = (2 * trace) / (dot(A.values, A.values) || 1);
  const diagonal = c.map((_, j) => Q[j][j] + beta * dot(columns[j], columns[j]));
  const conditions = conditionsOf(form);

  const x = new Float64Array(n);
  const g = c.slice(); // Q x + c
  const y = b.map((value) => -beta * value); // the multipliers plus beta (A x - b)
  for (let sweep = 1; sweep <= MOST_SWEEPS; sweep++) {
    for (let j = 0; j < n; j++) {
      const step = Math.max(-x[j], -(g[j] + dot(columns[j], y)) / diagonal[j]);
      if (step === 0 || !Number.isFinite(step)) continue;
      x[j] += step;
      axpby(step, Q[j], 1, g);
      axpby(beta * step, columns[j], 1, y);
    }
    if (sweep % SWEEPS_PER_MULTIPLIER > 0) continue;
    const { infeasibility, optimality } = conditions({ x, certificate: y });
    if (Math.max(infeasibility, optimality) <= ACCURACY) return x;
    axpby(beta, axpby(-1, b, 1, multiply(A, x)), 1, y);
  }
  throw new InputError('The optimum of this program is too hard to compute, so reference=true cannot be used.');
}
