// Figures of a matrix itself, for the claims that papers make about their test problems.
import { InputError, type Matrix, toDense, toSparse, transpose } from '@solverbench/formats';
import { axpby, divide, dot, maxAbs, multiply, multiplyTransposed, norm } from './algebra.ts';
import { largestEigenvalue } from './lanczos.ts';

export interface MatrixFigures {
  readonly rows: number;
  readonly cols: number;
  readonly nonzeros: number;
  /** The largest of the min(rows, cols) singular values over the smallest. Infinite if the rank is not full. */
  readonly condition: number;
}

/** The rows of a lower triangular L with L L^T = A^T A. Undefined stands for a singular one. */
type Factor = readonly Float64Array[] | undefined;

/** In multiplications. It is a count, never a time, so the outcome is the same everywhere. */
const LARGEST_EFFORT = 3e10;
const LARGEST_DENSE_COPY = 1e8;
/** Forming A^T A costs the square of the condition number in accuracy, which leaves 6 digits up to here. */
const LARGEST_CONDITION_BY_GRAM = 5e4;

function checkAffordable(A: Matrix, isAffordable: boolean, what: string): void {
  if (isAffordable) return;
  throw new InputError(`A matrix with sides ${A.rows} and ${A.cols} is too ${what} to find its condition number.`);
}

function choleskyOfGram(A: Matrix): Factor {
  checkAffordable(A, (A.cols * A.cols * A.cols) / 6 <= LARGEST_EFFORT, 'large');
  const { rowStart, columns, values } = toSparse(A);
  let pairs = 0;
  for (let i = 0; i < A.rows; i++) pairs += ((rowStart[i + 1] - rowStart[i]) * (rowStart[i + 1] - rowStart[i])) / 2;
  checkAffordable(A, pairs <= LARGEST_EFFORT, 'large');

  const L = Array.from({ length: A.cols }, (_, j) => new Float64Array(j + 1));
  for (let i = 0; i < A.rows; i++) {
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
      const [row, value] = [L[columns[p]], values[p]];
      for (let q = rowStart[i]; q <= p; q++) row[columns[q]] += value * values[q];
    }
  }
  for (const [j, row] of L.entries()) {
    const left = forwardSolve(L, row.subarray(0, j));
    row[j] = Math.sqrt(row[j] - dot(left, left));
    if (!(row[j] > 0)) return undefined;
  }
  return L;
}

/** Modified Gram-Schmidt, whose triangle is as accurate as Householder's. */
function triangleOfQr(A: Matrix): Factor {
  const { rows, cols } = A;
  const isAffordable = rows * cols * cols <= LARGEST_EFFORT && rows * cols <= LARGEST_DENSE_COPY;
  checkAffordable(A, isAffordable, 'large and ill-conditioned');
  const { values } = toDense(transpose(A));
  const Q = Array.from({ length: cols }, (_, j) => values.subarray(j * rows, (j + 1) * rows));
  const L: Float64Array[] = [];
  for (const [j, column] of Q.entries()) {
    const row = new Float64Array(j + 1);
    for (let k = 0; k < j; k++) {
      row[k] = dot(Q[k], column);
      if (row[k] !== 0) axpby(-row[k], Q[k], 1, column);
    }
    row[j] = norm(column);
    if (row[j] <= Number.EPSILON) return undefined;
    divide(column, row[j]);
    L.push(row);
  }
  return L;
}

/** x = L^-1 x, with as much of L as x is long; returns x */
function forwardSolve(L: readonly Float64Array[], x: Float64Array): Float64Array {
  let first = 0;
  while (x[first] === 0) first++;
  for (let i = first; i < x.length; i++) {
    const row = L[i];
    // Two sums, so that each addition need not wait for the last.
    let even = 0;
    let odd = 0;
    let k = first;
    for (; k + 1 < i; k += 2) {
      even += row[k] * x[k];
      odd += row[k + 1] * x[k + 1];
    }
    x[i] = (x[i] - even - odd - (k < i ? row[k] * x[k] : 0)) / row[i];
  }
  return x;
}

/** x = L^-T x; returns x */
function backSolve(L: readonly Float64Array[], x: Float64Array): Float64Array {
  for (let i = x.length - 1; i >= 0; i--) {
    x[i] /= L[i][i];
    axpby(-x[i], L[i], 1, x.subarray(0, i));
  }
  return x;
}

function conditionNumber(matrix: Matrix): number {
  const size = maxAbs(matrix.values);
  if (size === 0) return Infinity;
  const tall = matrix.rows < matrix.cols ? transpose(matrix) : matrix;
  const A = { ...tall, values: divide(tall.values.slice(), size) };
  const conditionFrom = (L: Factor): number => {
    if (!L) return Infinity;
    const ofGram = largestEigenvalue(A.cols, (v) => multiplyTransposed(A, multiply(A, v)));
    return Math.sqrt(ofGram * largestEigenvalue(A.cols, (v) => backSolve(L, forwardSolve(L, v.slice()))));
  };
  const quick = conditionFrom(choleskyOfGram(A));
  if (quick <= LARGEST_CONDITION_BY_GRAM) return quick;
  const careful = conditionFrom(triangleOfQr(A));
  return careful * Number.EPSILON * A.rows < 1 ? careful : Infinity;
}

/** The size and the 2-norm condition number. Throws an InputError if that would take more than about a minute. */
export function describeMatrix(A: Matrix): MatrixFigures {
  const nonzeros = A.values.reduce((count, value) => count + Number(value !== 0), 0);
  return { rows: A.rows, cols: A.cols, nonzeros, condition: conditionNumber(A) };
}
