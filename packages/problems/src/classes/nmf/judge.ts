import { type Matrix, type SparseMatrix, toSparse, transpose } from '@solverbench/formats';
import { axpby, divide, dot, multiply, norm } from '../../linear/algebra.ts';

/** A factor by its columns. */
type Columns = Float64Array[];

/** Below this relative error the short formula has lost half of its digits. */
const SMALLEST_SHORT_ERROR = 1e-4;

const gramOf = (F: Columns): number[][] => F.map((left) => F.map((right) => dot(left, right)));

/** <X^T X, Y^T Y> */
function squaredNormOfProduct(X: Columns, Y: Columns): number {
  return dot(Float64Array.from(gramOf(X).flat()), Float64Array.from(gramOf(Y).flat()));
}

/** For each column j of X: the norm of the best steps along its entries, times |Y_j|, which no rescaling changes. */
function stepSizes(M: Matrix, X: Columns, Y: Columns): number[] {
  return gramOf(Y).map((row, j) => {
    if (row[j] === 0) return 0;
    const g = divide(multiply(M, Y[j]), -1);
    for (const [k, entry] of row.entries()) axpby(entry, X[k], 1, g);
    return norm(g.map((value, i) => Math.min(row[j] * X[j][i], value))) / Math.sqrt(row[j]);
  });
}

/** Judges factors of M, given as X and then Y, each by rows. It works on M / |M|, so every figure is relative. */
export class FactorJudge {
  readonly #M: SparseMatrix;
  readonly #transposed: Matrix;
  readonly #rank: number;
  readonly #size: number;

  constructor(M: Matrix, rank: number) {
    const sparse = toSparse(M);
    this.#size = norm(M.values) || 1;
    this.#M = { ...sparse, values: divide(sparse.values.slice(), this.#size) };
    this.#transposed = transpose(this.#M);
    this.#rank = rank;
  }

  /** |X Y^T| / |M| */
  productNorm(x: Float64Array): number {
    return Math.sqrt(squaredNormOfProduct(...this.#factors(x)));
  }

  /** |X Y^T - M| / |M| */
  error(x: Float64Array): number {
    const [X, Y] = this.#factors(x);
    const M = this.#M;
    const overlap = X.reduce((sum, column, j) => sum + dot(column, multiply(M, Y[j])), 0);
    const short = Math.sqrt(dot(M.values, M.values) - 2 * overlap + squaredNormOfProduct(X, Y));
    if (short >= SMALLEST_SHORT_ERROR) return short;
    return norm(new Float64Array(M.rows).map((_, i) => norm(this.#residualRow(X, Y, i))));
  }

  /**
   * The gradient is blind to a component that has vanished, and X = Y = 0 is stationary. So where one has, what it would
   * gain by fitting the worst row counts too.
   */
  stationarity(x: Float64Array): number {
    const [X, Y] = this.#factors(x);
    let size = norm(Float64Array.from([...stepSizes(this.#M, X, Y), ...stepSizes(this.#transposed, Y, X)]));
    if (X.every((column, j) => dot(column, column) * dot(Y[j], Y[j]) > 0)) return size;
    for (let i = 0; i < this.#M.rows; i++) {
      size = Math.max(size, norm(this.#residualRow(X, Y, i).map((value) => Math.max(value, 0))));
    }
    return size;
  }

  /** Row i of M - X Y^T. */
  #residualRow(X: Columns, Y: Columns, i: number): Float64Array {
    const { cols, rowStart, columns, values } = this.#M;
    const row = new Float64Array(cols);
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++) row[columns[p]] = values[p];
    for (const [j, column] of X.entries()) if (column[i] !== 0) axpby(-column[i], Y[j], 1, row);
    return row;
  }

  #factors(x: Float64Array): [Columns, Columns] {
    const [rank, unit] = [this.#rank, Math.sqrt(this.#size)];
    const columnsOf = (first: number, rows: number): Columns =>
      Array.from({ length: rank }, (_, j) => new Float64Array(rows).map((_, i) => x[(first + i) * rank + j] / unit));
    return [columnsOf(0, this.#M.rows), columnsOf(this.#M.rows, this.#M.cols)];
  }
}
