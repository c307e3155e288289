import { dot } from '../blas';
import { Matrix } from '../matrix';
import { Vector } from '../vector';

/** Kaczmarz projections onto the rows of a matrix, from the last to the first. An empty row is passed over. */
@final
export class ReverseSweep {
  private readonly inverseNorms: Vector;

  constructor(private readonly A: Matrix) {
    this.inverseNorms = A.rowNormsSquared().reciprocals();
  }

  /** Call it after the entries of a dense matrix have changed. */
  measureRows(): void {
    const A = this.A;
    for (let i = 0; i < A.rows; i++) {
      const row = A.values.address(i * A.cols);
      const squares = dot(row, row, A.cols);
      this.inverseNorms[i] = squares > f64.MIN_NORMAL_VALUE ? 1 / squares : 0;
    }
  }

  /** One sweep on A y = 0 */
  towardsNullSpace(y: Vector): void {
    const A = this.A;
    const weights = this.inverseNorms;
    for (let i = A.rows - 1; i >= 0; i--) A.project(i, 0, weights[i], y);
  }

  /** One sweep on A x = b - y */
  towardsSolution(b: Vector, y: Vector, x: Vector): void {
    const A = this.A;
    const weights = this.inverseNorms;
    for (let i = A.rows - 1; i >= 0; i--) A.project(i, b[i] - y[i], weights[i], x);
  }
}
