import { Matrix } from '../matrix';
import { Vector } from '../vector';
import { NullVectors } from './null-vectors';
import { SparseLists } from './sparse-list';

/**
 * K = Z D^-1 Z^T, close to the inverse of a symmetric positive definite A: direct projection without swaps, in which
 * entries of the unit triangular Z below the tolerance are dropped. A itself is left whole, so its scale is immaterial.
 */
@final
export class ApproximateInverse {
  /** False after a pivot that is not positive, which dropping can cause even in a definite matrix. */
  isValid: bool = true;
  /** The entries of Z, its diagonal included. */
  fill: f64 = 0;
  flops: f64 = 0;
  private readonly Z: SparseLists;
  private readonly inversePivots: Vector;

  constructor(A: Matrix, dropTolerance: f64) {
    const vectors = new NullVectors(A.toSparse(), dropTolerance);
    this.Z = new SparseLists(A.rows, vectors.active.pool);
    this.inversePivots = Vector.zeros(A.rows);
    for (let i = 0; i < A.rows; i++) {
      vectors.multiply(i);
      const place = vectors.sigma.find(i);
      const inverse = place < 0 ? 0 : 1 / vectors.eliminate(place);
      this.isValid = inverse > 0 && isFinite(inverse);
      if (!this.isValid) break;
      this.inversePivots[i] = inverse;
      this.Z.assign(i, vectors.z);
    }
    this.fill = vectors.retiredEntries;
    this.flops = vectors.flops;
  }

  /** z = K r, where z is not r. */
  apply(r: Vector, z: Vector): void {
    const Z = this.Z;
    const inversePivots = this.inversePivots;
    z.clear();
    for (let i = 0, n = r.length; i < n; i++) {
      const column = Z.at(i);
      column.addTo(column.dot(r) * inversePivots[i], z);
    }
  }
}
