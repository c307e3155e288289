import * as blas from '../blas';
import { SymmetricEigen } from '../dense/symmetric-eigen';
import { Vector } from '../vector';

/** The pseudoinverse of a positive semidefinite matrix, as W^T W with one row of W for each eigenvalue that counts. */
@final
export class Pseudoinverse {
  private readonly W: Vector;
  private readonly parts: Vector;
  private rank: i32 = 0;

  constructor(private readonly order: i32) {
    this.W = Vector.zeros(order * order);
    this.parts = Vector.zeros(order);
  }

  /** Takes the lower triangle of a matrix, which it overwrites. Eigenvalues up to `cutoff` times the largest count as 0. */
  factor(matrix: Vector, cutoff: f64, eigen: SymmetricEigen): bool {
    const n = this.order;
    this.rank = 0;
    if (!eigen.decompose(matrix, n)) return false;
    const negligible = max(cutoff * blas.maxAbs(eigen.values.pointer, n), f64.MIN_NORMAL_VALUE);
    for (let k = 0; k < n; k++) {
      if (eigen.values[k] <= negligible) continue;
      blas.axpby(1 / Math.sqrt(eigen.values[k]), matrix.address(k * n), 0, this.W.address(this.rank++ * n), n);
    }
    return true;
  }

  /** Multiplies the first `order` entries of r by the pseudoinverse. */
  apply(r: Vector): void {
    const n = this.order;
    for (let k = 0; k < this.rank; k++) this.parts[k] = blas.dot(this.W.address(k * n), r.pointer, n);
    memory.fill(r.pointer, 0, (<usize>n) << 3);
    for (let k = 0; k < this.rank; k++) blas.axpy(this.parts[k], this.W.address(k * n), r.pointer, n);
  }
}
