import { Indices } from '../indices';
import { Matrix } from '../matrix';
import { SparseRow } from '../sparse-row';
import { counter, skip } from '../status';
import { Vector } from '../vector';
import { Preconditioner, rowScale } from './preconditioner';

const FIRST_SHIFT = 1e-3;
const SHIFT_GROWTH = 4.0;
/** A pivot this much smaller than the diagonal entry that it came from is mostly rounding error. */
const LEAST_PIVOT = 1e-12;
/** Triangular solves that magnify a vector more than this leave no correct digit. */
const GREATEST_GROWTH = 1e15;

/** Zeros in the pattern of the entries of A below the diagonal, or above it. */
function triangle(A: Matrix, isLower: bool): Matrix {
  const n = A.rows;
  const rowStart = Indices.zeros(n + 1);
  for (let i = 0; i < n; i++) {
    const first = A.rowStart[i];
    const end = A.rowStart[i + 1];
    const bound = isLower ? i : i + 1;
    let p = first;
    while (p < end && A.column(p) < bound) p++;
    rowStart[i + 1] = rowStart[i] + (isLower ? p - first : end - p);
  }
  const columns = Indices.zeros(rowStart[n]);
  for (let i = 0; i < n; i++) {
    const end = rowStart[i + 1];
    const offset = isLower ? A.rowStart[i] - rowStart[i] : A.rowStart[i + 1] - end;
    for (let p = rowStart[i]; p < end; p++) columns[p] = A.column(p + offset);
  }
  return Matrix.fromCompressedRows(n, n, rowStart, columns, Vector.zeros(columns.length));
}

/**
 * M = L U, with factors confined to the pattern of A and its diagonal: ILU(0). For a symmetric A that is U = D L^T, so
 * asking for positive pivots gives IC(0). If a pivot fails or the factors are unstable, it starts again with each
 * diagonal entry moved away from zero by a growing multiple of itself, or of its row's largest entry if it is missing.
 * The counter `shift` is the multiple that worked.
 */
@final
export class IncompleteFactors extends Preconditioner {
  /** Without its unit diagonal. */
  private readonly lower: Matrix;
  /** Without the pivots. */
  private readonly upper: Matrix;
  private readonly inversePivots: Vector;

  constructor(matrix: Matrix, isDefinite: bool) {
    super();
    const A = matrix.toSparse();
    this.lower = triangle(A, true);
    this.upper = triangle(A, false);
    this.inversePivots = Vector.zeros(A.rows);
    const scales = Vector.zeros(A.rows);
    for (let i = 0; i < A.rows; i++) scales[i] = rowScale(A, i);
    const work = Vector.zeros(A.rows);
    let shift = 0.0;
    while (!this.factor(A, shift, isDefinite, scales, work) || !(isDefinite || this.isStable(scales, work))) {
      shift = max(SHIFT_GROWTH * shift, FIRST_SHIFT);
      if (shift > GREATEST_GROWTH) skip('no diagonal shift gives usable incomplete factors');
    }
    counter('shift', shift);
  }

  apply(r: Vector, z: Vector): void {
    this.solveLower(r.pointer, z.pointer);
    this.solveUpper(z);
  }

  /** Eliminates row by row in the dense vector `row`. Fill lands in entries that are overwritten before they are read. */
  private factor(A: Matrix, shift: f64, isDefinite: bool, scales: Vector, row: Vector): bool {
    const L = this.lower;
    const U = this.upper;
    const inversePivots = this.inversePivots;
    for (let i = 0; i < A.rows; i++) {
      row[i] = 0;
      for (let p = A.rowStart[i], end = A.rowStart[i + 1]; p < end; p++) row[A.column(p)] = A.values[p];
      let diagonal = isDefinite ? abs(row[i]) : row[i];
      diagonal += shift * (abs(diagonal) > f64.EPSILON * scales[i] ? diagonal : scales[i]);
      row[i] = diagonal;
      for (let p = L.rowStart[i], end = L.rowStart[i + 1]; p < end; p++) {
        const k = L.column(p);
        const multiplier = row[k] * inversePivots[k];
        L.values[p] = multiplier;
        U.addRow(k, -multiplier, row);
      }
      for (let p = U.rowStart[i], end = U.rowStart[i + 1]; p < end; p++) U.values[p] = row[U.column(p)];
      const pivot = row[i];
      const size = isDefinite ? pivot : abs(pivot);
      if (!(size > max(LEAST_PIVOT * abs(diagonal), f64.MIN_NORMAL_VALUE) && isFinite(size))) return false;
      inversePivots[i] = 1 / pivot;
    }
    return true;
  }

  /** The estimate of Chow and Saad, J. Comput. Appl. Math. 86 (1997), for A with its rows scaled to a largest entry of 1. */
  private isStable(scales: Vector, work: Vector): bool {
    this.apply(scales, work);
    return work.norm() < GREATEST_GROWTH;
  }

  private solveLower(r: usize, z: usize): void {
    const L = this.lower;
    const columns = L.columnOffsets;
    let c = columns;
    let v = L.values.pointer;
    let start = L.rowStart.pointer;
    for (let to = z, last = z + ((<usize>L.rows) << 3); to < last; to += 8, r += 8, start += 4) {
      const end = columns + (load<u32>(start, 4) << 2);
      store<f64>(to, load<f64>(r) - SparseRow.dot(c, end, v, z));
      v += (end - c) << 1;
      c = end;
    }
  }

  private solveUpper(vector: Vector): void {
    const U = this.upper;
    const z = vector.pointer;
    const columns = U.columnOffsets;
    let end = columns + ((<usize>U.values.length) << 2);
    let v = U.values.address(U.values.length);
    let start = U.rowStart.pointer + ((<usize>U.rows) << 2);
    const toPivot = this.inversePivots.pointer - z;
    for (let to = vector.address(U.rows); to > z; ) {
      to -= 8;
      start -= 4;
      const c = columns + (load<u32>(start) << 2);
      v -= (end - c) << 1;
      store<f64>(to, (load<f64>(to) - SparseRow.dot(c, end, v, z)) * load<f64>(to + toPivot));
      end = c;
    }
  }
}
