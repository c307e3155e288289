import { Random } from '@solverbench/kernel';
import { axpby, divide, dot, norm } from './algebra.ts';

const STEPS_BETWEEN_TESTS = 20;
const SETTLED = 1e-11;

/** The largest eigenvalue of a positive tridiagonal matrix, by bisection on the signs of its pivots. */
function largestOfTridiagonal(diagonal: readonly number[], couplings: readonly number[]): number {
  const exceedsAll = (shift: number): boolean => {
    let pivot = 1;
    return diagonal.every((entry, i) => {
      pivot = shift - entry - couplings[i] * (couplings[i] / pivot);
      return pivot > 0;
    });
  };
  let low = diagonal.reduce((largest, entry) => Math.max(largest, entry));
  let high = 3 * low;
  for (let halving = 0; halving < 55; halving++) {
    const middle = (low + high) / 2;
    if (exceedsAll(middle)) high = middle;
    else low = middle;
  }
  return high;
}

/**
 * The largest eigenvalue of a positive semidefinite operator of order n, which must return a new vector. Lanczos needs
 * no reorthogonalisation for that: lost orthogonality only repeats the eigenvalues that it has found.
 */
export function largestEigenvalue(n: number, apply: (v: Float64Array) => Float64Array): number {
  let previous: Float64Array = new Float64Array(n);
  let v = new Random(1n).normals(n);
  divide(v, norm(v));
  const diagonal: number[] = [];
  const couplings = [0];
  let estimate = 0;
  for (let k = 1; ; k++) {
    const w = axpby(-couplings[k - 1], previous, 1, apply(v));
    diagonal.push(dot(w, v));
    couplings.push(norm(axpby(-diagonal[k - 1], v, 1, w)));
    if (!Number.isFinite(couplings[k])) return Infinity;
    const isExhausted = couplings[k] <= Number.EPSILON * diagonal[0];
    if (isExhausted || k % STEPS_BETWEEN_TESTS === 0) {
      const better = largestOfTridiagonal(diagonal, couplings);
      if (isExhausted || better - estimate <= SETTLED * better) return better;
      estimate = better;
    }
    [previous, v] = [v, divide(w, couplings[k])];
  }
}
