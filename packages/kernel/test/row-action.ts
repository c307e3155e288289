// Plain arithmetic on arrays, in which the tests of the row-action methods restate their papers' formulas.
import { run } from '../../../test/support/methods.ts';

export const dot = (x, y) => x.reduce((sum, value, j) => sum + value * y[j], 0);
export const plus = (x, a, y) => x.map((value, j) => value + a * y[j]);
export const minus = (x, y) => plus(x, -1, y);
export const distance = (x, y) => Math.hypot(...minus(x, y));
export const times = (A, x) => A.map((row) => dot(row, x));
export const combine = (weights, vectors, start = vectors[0].map(() => 0)) =>
  vectors.reduce((sum, vector, k) => plus(sum, weights[k], vector), start);

/** Gauss-Jordan elimination with row exchanges. */
export function solveSquare(A, b) {
  const rows = A.map((row, i) => [...row, b[i]]);
  for (let k = 0; k < rows.length; k++) {
    rows.push(...rows.splice(k).sort((one, other) => Math.abs(other[k]) - Math.abs(one[k])));
    for (const [i, row] of rows.entries()) if (i !== k) rows[i] = plus(row, -row[k] / rows[k][k], rows[k]);
  }
  return rows.map((row, i) => row.at(-1) / row[i]);
}

/** The vector in the span of `vectors` that has these inner products with them. */
export function withProducts(vectors, products) {
  const gram = vectors.map((vector) => times(vectors, vector));
  return combine(solveSquare(gram, products), vectors);
}

/** A consistent system without structure, the same on every call. */
export function genericSystem(m, n) {
  const entry = (k) => Math.sin(k * k + 1);
  const A = Array.from({ length: m }, (_, i) => Array.from({ length: n }, (_, j) => entry((i + 1) * n + j)));
  const solution = Array.from({ length: n }, (_, j) => entry(j));
  return { A, b: times(A, solution), solution };
}

export async function iterate(id, { A, b }, iterations, parameters = {}, more = {}) {
  return (await run(id, A, { rhs: b, problem: 'linear-system', iterations, parameters, ...more })).x;
}

/** x_0 to x_last */
export const iterates = (id, system, last, parameters) =>
  Promise.all(Array.from({ length: last + 1 }, (_, k) => iterate(id, system, k, parameters)));
