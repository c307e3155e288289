import { maxAbs } from '../blas';
import { Matrix } from '../matrix';
import { Vector } from '../vector';
import { multiplyEntries } from './passes';
import { diagonalEntry } from './structure';

/** A matrix M that is near A and cheap to invert. */
export abstract class Preconditioner {
  /** z = M^-1 r, for two distinct vectors */
  abstract apply(r: Vector, z: Vector): void;
}

/** The largest magnitude in row i, or 1 if the row is empty. */
export function rowScale(A: Matrix, i: i32): f64 {
  const first = A.isDense ? i * A.cols : A.rowStart[i];
  const largest = maxAbs(A.values.address(first), A.isDense ? A.cols : A.rowStart[i + 1] - first);
  return largest > f64.MIN_NORMAL_VALUE ? largest : 1;
}

/** 1 / a_ii, or its magnitude. Where the diagonal is missing, the row's largest entry stands in for it. */
export function inverseDiagonal(A: Matrix, isDefinite: bool): Vector {
  const inverse = Vector.zeros(A.rows);
  for (let i = 0; i < A.rows; i++) {
    const entry = diagonalEntry(A, i);
    if (abs(entry) > f64.MIN_NORMAL_VALUE) inverse[i] = 1 / (isDefinite ? abs(entry) : entry);
    else inverse[i] = 1 / rowScale(A, i);
  }
  return inverse;
}

/** M = diag(A), made positive if the method needs a definite M. */
@final
export class Jacobi extends Preconditioner {
  private readonly inverse: Vector;

  constructor(A: Matrix, isDefinite: bool) {
    super();
    this.inverse = inverseDiagonal(A, isDefinite);
  }

  apply(r: Vector, z: Vector): void {
    multiplyEntries(this.inverse, r, z);
  }
}
