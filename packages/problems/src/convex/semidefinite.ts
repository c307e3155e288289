import { type Matrix, type SparseMatrix, toSparse } from '@solverbench/formats';
import { axpby, multiply } from '../linear/algebra.ts';
import { diagonalOf } from '../linear/diagonal.ts';
import { largestEigenvalue } from '../linear/lanczos.ts';

/** With a unit diagonal, an eigenvalue no further below zero than this is put down to rounding. */
const SLACK = 1e-9;
const AFFORDABLE_PRODUCTS = 1e9;

/** Whether the Cholesky factorisation of S + SLACK I succeeds. Row i of the factor begins at first[i]. */
function factors({ rows, rowStart, columns, values }: SparseMatrix, first: Int32Array): boolean {
  const L: Float64Array[] = [];
  for (let i = 0; i < rows; i++) {
    const row = new Float64Array(i + 1 - first[i]);
    for (let p = rowStart[i]; p < rowStart[i + 1] && columns[p] < i; p++) row[columns[p] - first[i]] = values[p];
    let pivot = 1 + SLACK;
    for (let j = first[i]; j < i; j++) {
      const above = L[j];
      const from = Math.max(first[i], first[j]);
      let sum = row[j - first[i]];
      for (let p = from - first[i], q = from - first[j]; q < above.length - 1; ) sum -= row[p++] * above[q++];
      sum /= above[above.length - 1];
      row[j - first[i]] = sum;
      pivot -= sum * sum;
    }
    if (!(pivot > 0)) return false;
    row[i - first[i]] = Math.sqrt(pivot);
    L.push(row);
  }
  return true;
}

/** Proved by diagonal dominance or a factorisation. Where that would cost too much, Lanczos looks for a counterexample. */
export function isSemidefinite(matrix: Matrix): boolean {
  const H = toSparse(matrix);
  const { rows, rowStart, columns } = H;
  const roots = diagonalOf(H).map(Math.sqrt);
  const S = { ...H, values: new Float64Array(H.values.length) };
  const first = new Int32Array(rows);
  let [isDominant, products, bound] = [true, 0, 0];
  for (let i = 0; i < rows; i++) {
    let [sum, scaledSum] = [0, 0];
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
      S.values[p] = H.values[p] / (roots[i] * roots[columns[p]]);
      sum += Math.abs(H.values[p]);
      scaledSum += Math.abs(S.values[p]);
    }
    // An entry beside a diagonal that is zero or negative.
    if (!Number.isFinite(scaledSum)) return false;
    isDominant &&= sum <= (2 + SLACK) * roots[i] * roots[i];
    bound = Math.max(bound, scaledSum);
    first[i] = sum > 0 ? Math.min(columns[rowStart[i]], i) : i;
    products += ((i - first[i]) * (i - first[i])) / 2;
  }
  if (isDominant) return true;
  if (products <= AFFORDABLE_PRODUCTS) return factors(S, first);
  return largestEigenvalue(rows, (v) => axpby(bound, v, -1, multiply(S, v))) <= bound * (1 + SLACK);
}
