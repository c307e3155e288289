// The formulas of the column methods on plain arrays, for their tests to compare with.
import { expect } from 'vitest';
import { distance, dot, minus, solveSquare, times } from './row-action.ts';

export const columnsOf = (A) => A[0].map((_, j) => A.map((row) => row[j]));
export const gradientAt = ({ A, b }, x) => times(columnsOf(A), minus(b, times(A, x)));
export const squaredNorm = (x) => dot(x, x);
export const columnNorms = (A) => columnsOf(A).map(squaredNorm);
export const gramOf = (A, J) => {
  const chosen = columnsOf(A).filter((_, j) => J.includes(j));
  return chosen.map((column) => times(chosen, column));
};
export const reaching = (scores, bar) => scores.flatMap((score, j) => (score >= bar ? [j] : []));
export const changed = (x, y) => x.flatMap((value, j) => (value === y[j] ? [] : [j]));
/** |A (x - x*)|^2 */
export const energy = ({ A, solution }, x) => squaredNorm(times(A, minus(x, solution)));
export const expectNear = (x, y, within = 1e-10) => expect(distance(x, y)).toBeLessThan(within);

export function greedySet({ A }, s, theta = 0.5) {
  const norms = columnNorms(A);
  const scores = s.map((value, j) => (value * value) / norms[j]);
  return reaching(scores, theta * Math.max(...scores) + ((1 - theta) * squaredNorm(s)) / squaredNorm(A.flat()));
}

/** x, with the variables J set to minimise the residual. */
export function minimiseOver(system, x, J) {
  const s = gradientAt(system, x).filter((_, j) => J.includes(j));
  const d = solveSquare(gramOf(system.A, J), s);
  return x.map((value, j) => value + (d[J.indexOf(j)] ?? 0));
}

function dominantValue(apply, order) {
  let x = Array.from({ length: order }, (_, k) => Math.cos(k));
  for (let k = 0; k < 200; k++) {
    const length = Math.hypot(...x);
    x = apply(x.map((value) => value / length));
  }
  return Math.hypot(...x);
}

export const largestEigenvalue = (G) => dominantValue((x) => times(G, x), G.length);

/** sigma_min(A)^2 */
export function leastSquaredSingularValue(A) {
  const G = gramOf(A, [...A[0].keys()]);
  return 1 / dominantValue((x) => solveSquare(G, x), G.length);
}

/** Small enough to work by hand. Its least-squares solution is (23, 21, -2) / 13. */
export const BY_HAND = {
  A: [
    [1, 1, 0],
    [0, 1, 0],
    [1, 0, 1],
    [0, 0, 2],
  ],
  b: [4, 1, 1, 0],
};

/** A tall system with three entries to a row, so that A^T A stays sparse. */
export function sparseSystem(m, n) {
  const entry = (i, j) => ([i % n, (7 * i + 3) % n, (i * i) % n].includes(j) ? 1.5 + Math.sin(i * n + j) : 0);
  const A = Array.from({ length: m }, (_, i) => Array.from({ length: n }, (_, j) => entry(i, j)));
  const solution = A[0].map((_, j) => Math.cos(j * j));
  return { A, b: times(A, solution), solution };
}

/** Each way in which a method can hold its matrix and its Gram matrix. */
export const LAYOUTS = ['sparse', 'dense'].flatMap((storage) =>
  ['auto', 'gram', 'matrix-free'].map((form) => ({ storage, form })),
);

/** The same system with a vector orthogonal to the range of A added to b. */
export function madeInconsistent(system) {
  const { A, b } = system;
  const noise = b.map((_, i) => Math.cos(3 * i * i));
  const fit = minimiseOver(
    { A, b: noise },
    A[0].map(() => 0),
    [...A[0].keys()],
  );
  return { ...system, b: minus(b, minus(times(A, fit), noise)) };
}
