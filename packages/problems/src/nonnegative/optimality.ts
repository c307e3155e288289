import type { Matrix } from '@solverbench/formats';
import { norm } from '../linear/algebra.ts';
import type { Measure } from '../types.ts';

/** The norm of the gradient g projected on the directions that keep x >= 0. It jumps where an x_i reaches 0. */
export function projectedGradientNorm(x: Float64Array, g: Float64Array): number {
  return norm(g.map((value, i) => (x[i] > 0 ? value : Math.min(value, 0))));
}

export const countPositive = (x: Float64Array): number => x.reduce((count, value) => count + Number(value > 0), 0);

/** An answer with a negative entry scores at least 1, however small the entry is. */
export function requiringSigns(measure: Measure): Measure {
  return (answer) => Math.max(measure(answer), Number(answer.x.some((value) => value < 0)));
}

export function rowNorms(A: Matrix): Float64Array {
  const start = (i: number): number => (A.storage === 'dense' ? i * A.cols : A.rowStart[i]);
  return new Float64Array(A.rows).map((_, i) => norm(A.values.subarray(start(i), start(i + 1))));
}
