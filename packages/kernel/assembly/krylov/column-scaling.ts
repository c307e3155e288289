import { LinearSystem } from '../linear-system';
import { Matrix } from '../matrix';
import { Vector } from '../vector';
import { multiplyEntries } from './passes';

function columnNormsSquared(A: Matrix): Vector {
  const norms = Vector.zeros(A.cols);
  const values = A.values;
  if (A.isDense) {
    for (let i = 0, p = 0; i < A.rows; i++) for (let j = 0; j < A.cols; j++, p++) norms[j] += values[p] * values[p];
  } else for (let p = 0; p < values.length; p++) norms[A.column(p)] += values[p] * values[p];
  return norms;
}

/** A = A diag(factors) */
function scaleColumns(A: Matrix, factors: Vector): void {
  const values = A.values;
  if (!A.isDense) {
    for (let p = 0; p < values.length; p++) values[p] *= factors[A.column(p)];
    return;
  }
  const row = values.view(0, A.cols);
  for (let i = 0; i < A.rows; i++) {
    row.pointer = values.address(i * A.cols);
    multiplyEntries(factors, row, row);
  }
}

/**
 * Jacobi preconditioning of the normal equations: it rewrites the system in place as (A D) y = b, with x = D y.
 * Every column is lengthened to match the longest, so that D >= I, and |D A^T r| bounds the true |A^T r| from above.
 * A stopping test that was made before the scaling therefore stays safe.
 */
@final
export class ColumnScaling {
  private readonly factors: Vector;
  private readonly x: Vector;

  constructor(system: LinearSystem) {
    const factors = columnNormsSquared(system.A);
    const longest = Math.sqrt(factors.maxAbs());
    for (let j = 0; j < factors.length; j++) {
      factors[j] = factors[j] > f64.MIN_NORMAL_VALUE ? longest / Math.sqrt(factors[j]) : 1;
      system.x[j] /= factors[j];
    }
    scaleColumns(system.A, factors);
    this.factors = factors;
    this.x = Vector.zeros(factors.length);
  }

  /** D y in a vector of its own, or y itself if there is no scaling. */
  static restore(scaling: ColumnScaling | null, y: Vector): Vector {
    if (!scaling) return y;
    multiplyEntries(scaling.factors, y, scaling.x);
    return scaling.x;
  }
}
