import { type Matrix, type SparseMatrix, toSparse, transpose } from '@solverbench/formats';
import { portableMath } from '@solverbench/kernel';

/** 256 MiB of columns: all of them up to 5,792 samples. */
const CACHED_ENTRIES = 1 << 25;
/** Features that are counts or flags give whole squared distances, whose exp is tabulated up to here. */
const TABULATED = 1024;

/** Writes |z_i - z_j|^2 for every i. The features that z_j has are compared directly, so that large ones do not cancel. */
function distanceFinder(Z: SparseMatrix): (j: number, distances: Float64Array) => void {
  const { rowStart, columns, values } = transpose(Z) as SparseMatrix;
  const squares = (from: number, to: number) => Z.values.subarray(from, to).reduce((sum, z) => sum + z * z, 0);
  const norms = Float64Array.from({ length: Z.rows }, (_, i) => squares(Z.rowStart[i], Z.rowStart[i + 1]));
  // Small whole numbers multiply and add without rounding, which allows the quicker form.
  if (values.every((value) => Number.isInteger(value) && Math.abs(value) < 1000)) {
    return (j, distances) => {
      for (let i = 0; i < Z.rows; i++) distances[i] = norms[i] + norms[j];
      for (let q = Z.rowStart[j]; q < Z.rowStart[j + 1]; q++) {
        const twice = 2 * Z.values[q];
        for (let p = rowStart[Z.columns[q]], end = rowStart[Z.columns[q] + 1]; p < end; p++)
          distances[columns[p]] -= twice * values[p];
      }
    };
  }
  // The squares of each pair's entries, on the features that both have.
  const [theirs, ours] = [new Float64Array(Z.rows), new Float64Array(Z.rows)];
  return (j, distances) => {
    for (const sums of [distances, theirs, ours]) sums.fill(0);
    for (let q = Z.rowStart[j]; q < Z.rowStart[j + 1]; q++) {
      const own = Z.values[q];
      for (let p = rowStart[Z.columns[q]], end = rowStart[Z.columns[q] + 1]; p < end; p++) {
        const i = columns[p];
        const other = values[p];
        distances[i] += (other - own) * (other - own);
        theirs[i] += other * other;
        ours[i] += own * own;
      }
    }
    for (let i = 0; i < Z.rows; i++) distances[i] += norms[i] - theirs[i] + (norms[j] - ours[i]);
  };
}

/** w = H x for H_ij = weights_i weights_j exp(-gamma |z_i - z_j|^2). Columns are kept as far as they fit. */
export function gaussianProduct(Z: Matrix, gamma: number, weights: Float64Array) {
  const n = Z.rows;
  const findDistances = distanceFinder(toSparse(Z));
  const table = Float64Array.from({ length: TABULATED }, (_, k) => portableMath.exp(-gamma * k));
  const kept = new Map<number, Float64Array>();
  const zeros = new Float64Array(n);

  const column = (j: number | undefined, x: Float64Array): Float64Array => {
    if (j === undefined) return zeros;
    const known = kept.get(j);
    if (known) return known;
    const values = new Float64Array(n);
    findDistances(j, values);
    for (let i = 0; i < n; i++) {
      const d = values[i];
      values[i] = d === (d & (TABULATED - 1)) ? table[d | 0] : portableMath.exp(-gamma * d);
    }
    const isFull = () => (kept.size + 1) * n > CACHED_ENTRIES;
    if (isFull()) for (const k of kept.keys()) if (x[k] === 0) kept.delete(k);
    if (!isFull()) kept.set(j, values);
    return values;
  };

  return (x: Float64Array, w: Float64Array): void => {
    const support: number[] = [];
    for (let j = 0; j < n; j++) if (x[j] !== 0) support.push(j);
    w.fill(0);
    for (let first = 0; first < support.length; first += 4) {
      const four = [0, 1, 2, 3].map((k) => support.at(first + k));
      const [p, q, r, s] = four.map((j) => column(j, x));
      const [a, b, c, d] = four.map((j) => (j === undefined ? 0 : weights[j] * x[j]));
      addFour(w, a, p, b, q, c, r, d, s);
    }
    for (let i = 0; i < n; i++) w[i] *= weights[i];
  };
}

type Column = Float64Array;

function addFour(w: Column, a: number, p: Column, b: number, q: Column, c: number, r: Column, d: number, s: Column) {
  for (let i = 0; i < w.length; i++) w[i] += a * p[i] + b * q[i] + (c * r[i] + d * s[i]);
}
