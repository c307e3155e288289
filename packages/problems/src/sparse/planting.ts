import { InputError, type Matrix } from '@solverbench/formats';
import type { Random } from '@solverbench/kernel';
import { multiplyTransposed } from '../linear/algebra.ts';
import type { MatrixData, Options } from '../types.ts';

export interface Planting {
  readonly x: Float64Array;
  /** Whether x is certain to be the optimum. Otherwise that rests on exact recovery, which is only likely. */
  readonly isOptimum: boolean;
}

/** The soft threshold S(d) = sign(d) max(|d| - lam, 0). */
export function shrink(d: Float64Array, lam: number): Float64Array {
  return d.map((value) => value - Math.min(Math.max(value, -lam), lam));
}

/** Rounded up, but not by rounding error: 0.01 * 700 is a little over 7. */
const shareOf = (count: number, share: number): number => Math.ceil(share * count * (1 - 1e-12));

/**
 * A threshold that between `most` / 2 and `most` entries exceed. It is the foot of the widest gap there, since
 * the time that a method needs is inversely proportional to the smallest nonzero.
 */
function thresholdFor(d: Float64Array, most: number): number {
  const sizes = d.map(Math.abs).sort().reverse();
  const gapAfter = (count: number): number => sizes[count - 1] - (sizes[count] ?? 0);
  let count = Math.ceil(most / 2);
  for (let k = count + 1; k <= most; k++) if (gapAfter(k) > gapAfter(count)) count = k;
  while (count < sizes.length && gapAfter(count) === 0) count++;
  return sizes[count] || sizes[count - 1] / 2;
}

/** S(A^T y) for a normal y, scaled so that few entries pass the threshold whatever the scale of A. */
function sparseOptimum(A: Matrix, lam: number, density: number, random: Random): Float64Array {
  const d = multiplyTransposed(A, random.normals(A.rows));
  const threshold = thresholdFor(d, shareOf(Math.min(A.rows, A.cols), density)) || 1;
  const scaled = d.map((value) => (lam || 1) * (value / threshold));
  return shrink(scaled, lam);
}

function scattered(n: number, density: number, random: Random, areSigns: boolean): Float64Array {
  const x = new Float64Array(n);
  for (const j of random.permutation(n).subarray(0, shareOf(n, density))) {
    const value = random.normal();
    x[j] = areSigns ? Math.sign(value) : value;
  }
  return x;
}

/** The solution that the options `plant`, `lam` and `density` describe. A is the matrix after any transposing. */
export function plant(A: Matrix, data: MatrixData, options: Options, random: Random): Planting {
  const [lam, density] = [Number(options.lam), Number(options.density)];
  const own = options.transpose ? undefined : data;
  if (options.plant === 'optimum') return { x: sparseOptimum(A, lam, density, random), isOptimum: true };
  if (options.plant === 'multiplier') {
    return { x: shrink(multiplyTransposed(A, own?.multiplier ?? random.normals(A.rows)), lam), isOptimum: true };
  }
  if (options.plant !== 'own') {
    return { x: scattered(A.cols, density, random, options.plant === 'signs'), isOptimum: false };
  }
  if (own?.planted) return { x: own.planted, isOptimum: false };
  throw new InputError('plant=own needs a generator with a solution of its own, such as a phantom, and no transpose.');
}
