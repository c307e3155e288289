import { DenseProduct } from '../dense/product';
import { sparseGram } from '../descent/gram-matrix';
import { Matrix } from '../matrix';
import { Problem } from '../problem';
import { skip } from '../status';
import { Vector } from '../vector';
import { inversePowerOfTwo } from './entries';

const LARGEST_GRAM: f64 = 1e8;
/** Data of a size between this and its inverse keeps its scale. */
const EXTREME: f64 = 1e12;

function moderatingFactor(A: Matrix): f64 {
  const largest = A.values.maxAbs();
  return largest > EXTREME || largest < 1 / EXTREME ? inversePowerOfTwo(largest) : 1;
}

/**
 * Minimise x.Gx/2 - h.x over x >= 0, read from any of three forms: least squares (G = A^T A, h = A^T b), a quadratic
 * (G = P, h = -d), or the nearest point to b with C x >= 0, whose multipliers solve least squares with A = -C^T.
 */
@final
export class NonnegativeForm {
  /** A, or P. */
  readonly matrix: Matrix;
  /** Null for a quadratic. */
  readonly b: Vector | null;
  readonly h: Vector;
  private readonly isPolar: bool;
  private readonly output: Vector;

  constructor(problem: Problem) {
    const isPolar = problem.has('C.shape');
    const isQuadratic = !isPolar && !problem.has('A.shape');
    const matrix = isPolar ? problem.matrix('C').transposed() : problem.matrix(isQuadratic ? 'P' : 'A');
    const target = problem.vector(isPolar ? 'c' : isQuadratic ? 'd' : 'b');
    const factor = isPolar ? -1.0 : moderatingFactor(matrix);
    if (factor != 1) matrix.values.scale(factor);
    target.scale(isQuadratic ? -factor : factor);
    const h = isQuadratic ? target : Vector.zeros(matrix.cols);
    if (!isQuadratic) matrix.multiplyTransposed(target, h);
    this.matrix = matrix;
    this.b = isQuadratic ? null : target;
    this.h = h;
    this.isPolar = isPolar;
    this.output = Vector.zeros(matrix.cols + (isPolar ? 2 * matrix.rows : 0));
  }

  /** Builds G. */
  gram(): Matrix {
    const A = this.matrix;
    if (!this.b) return A;
    const n = A.cols;
    let entries = <f64>n * <f64>n;
    if (!A.isDense) {
      let pairs = 0.0;
      for (let i = 0; i < A.rows; i++) {
        const length = <f64>(A.rowStart[i + 1] - A.rowStart[i]);
        pairs += length * length;
      }
      entries = min(entries, pairs);
    }
    if (entries > LARGEST_GRAM) skip('A^T A would not fit in memory');
    if (!A.isDense) return sparseGram(A, A.transposed(), <i32>entries);
    const G = Matrix.zeros(n, n);
    new DenseProduct(A.rows).multiply(A.transposed(), A, G, true);
    return G;
  }

  /** max(x, 0), laid out as the problem's judge expects. */
  answer(x: Vector): Vector {
    const output = this.output;
    const first = this.isPolar ? this.matrix.rows : 0;
    for (let j = 0; j < x.length; j++) output[first + j] = max(x[j], 0);
    if (this.isPolar) this.matrix.residual(output.view(first, x.length), this.b as Vector, output.view(0, first));
    return output;
  }
}
