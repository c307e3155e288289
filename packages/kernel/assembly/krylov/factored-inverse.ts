import { ApproximateInverse } from '../direct/approximate-inverse';
import { Matrix } from '../matrix';
import { counter, skip } from '../status';
import { Vector } from '../vector';
import { multiplyEntries } from './passes';
import { inverseDiagonal, Preconditioner } from './preconditioner';

/** Few and far apart, since a failed attempt keeps its memory. */
const FIRST_SHIFT = 0.01;
const SHIFT_GROWTH = 10.0;
const LAST_SHIFT = 1e6;

/** S A S with S = diag(scales), and with its diagonal made positive and multiplied by 1 + shift, into `values`. */
function scaleBothSides(A: Matrix, scales: Vector, shift: f64, values: Vector): Matrix {
  for (let i = 0; i < A.rows; i++) {
    for (let p = A.rowStart[i], end = A.rowStart[i + 1]; p < end; p++) {
      const j = A.column(p);
      values[p] = j == i ? 1 + shift : A.values[p] * (scales[i] * scales[j]);
    }
  }
  return new Matrix(A.rows, A.cols, false, A.rowStart, A.columnOffsets, values);
}

/**
 * M^-1 = S Z D^-1 Z^T S, the approximate inverse from direct projection. S scales A to a unit diagonal, so that what is
 * dropped does not depend on the units of the unknowns. If a pivot fails, the diagonal is shifted.
 */
@final
export class FactoredInverse extends Preconditioner {
  private readonly inverse: ApproximateInverse;
  private readonly scales: Vector;
  private readonly scaled: Vector;

  constructor(matrix: Matrix, dropTolerance: f64) {
    super();
    const A = matrix.toSparse();
    const scales = inverseDiagonal(A, true);
    for (let i = 0; i < A.rows; i++) scales[i] = Math.sqrt(scales[i]);
    const values = Vector.zeros(A.values.length);
    let shift = 0.0;
    let inverse = new ApproximateInverse(scaleBothSides(A, scales, shift, values), dropTolerance);
    while (!inverse.isValid) {
      shift = max(SHIFT_GROWTH * shift, FIRST_SHIFT);
      if (shift > LAST_SHIFT)
        skip('the matrix is not positive definite: its approximate inverse has no positive pivots');
      inverse = new ApproximateInverse(scaleBothSides(A, scales, shift, values), dropTolerance);
    }
    counter('shift', shift);
    counter('fill', inverse.fill);
    this.inverse = inverse;
    this.scales = scales;
    this.scaled = Vector.zeros(A.rows);
  }

  apply(r: Vector, z: Vector): void {
    multiplyEntries(this.scales, r, this.scaled);
    this.inverse.apply(this.scaled, z);
    multiplyEntries(this.scales, z, z);
  }
}
