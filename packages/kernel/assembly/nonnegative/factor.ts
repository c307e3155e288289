import { DenseProduct } from '../dense/product';
import { Matrix } from '../matrix';
import { Vector } from '../vector';

/** Below this rank, products go faster by the columns of a factor than by its rows. */
const LEAST_RANK_BY_ROWS = 4;

/**
 * One factor F of M ~ F W^T, with its subproblem while W is held: each row f minimises f.Pf/2 - t.f over f >= 0, where
 * P = W^T W and t is that row of M W.
 */
@final
export class Factor {
  readonly F: Matrix;
  readonly P: Matrix;
  /** M W */
  readonly targets: Matrix;

  private readonly product: DenseProduct;
  /** W^T */
  private readonly columns: Matrix;
  /** Views of a column of W and of a row of M W. */
  private readonly column: Vector;
  private readonly target: Vector;

  constructor(
    private readonly M: Matrix,
    values: Vector,
    rank: i32,
  ) {
    this.F = Matrix.fromValues(M.rows, rank, values);
    this.P = Matrix.zeros(rank, rank);
    this.targets = Matrix.zeros(M.rows, rank);
    this.product = new DenseProduct(max(M.cols, rank));
    this.columns = Matrix.zeros(rank, M.cols);
    this.column = new Vector(0, M.cols);
    this.target = new Vector(0, rank);
  }

  /** Sets P and the targets for the other factor W. */
  hold(W: Matrix): void {
    const rank = W.cols;
    const stride = (<usize>rank) << 3;
    for (let j = 0, to = this.columns.values.pointer; j < rank; j++) {
      let from = W.values.address(j);
      for (const end = to + ((<usize>W.rows) << 3); to < end; to += 8, from += stride) store<f64>(to, load<f64>(from));
    }
    this.product.multiply(this.columns, W, this.P, true);
    if (rank < LEAST_RANK_BY_ROWS) this.multiplyByColumns();
    else if (this.M.isDense) this.product.multiply(this.M, W, this.targets);
    else this.multiplyByRows(W);
  }

  /** G = Z P - M W, the gradient at Z. */
  gradient(Z: Matrix, G: Matrix): void {
    this.product.multiply(Z, this.P, G);
    G.values.axpy(-1, this.targets.values);
  }

  columnNorm(j: i32): f64 {
    const values = this.F.values;
    let squares = 0.0;
    for (let p = j, rank = this.F.cols; p < values.length; p += rank) squares += values[p] * values[p];
    return Math.sqrt(squares);
  }

  scaleColumn(j: i32, factor: f64): void {
    const values = this.F.values;
    for (let p = j, rank = this.F.cols; p < values.length; p += rank) values[p] *= factor;
  }

  private multiplyByColumns(): void {
    const M = this.M;
    const rank = this.F.cols;
    for (let j = 0; j < rank; j++) {
      this.column.pointer = this.columns.values.address(j * M.cols);
      for (let i = 0; i < M.rows; i++) this.targets.values[i * rank + j] = M.rowDot(i, this.column);
    }
  }

  private multiplyByRows(W: Matrix): void {
    const M = this.M;
    this.targets.values.clear();
    for (let i = 0, p = 0; i < M.rows; i++) {
      this.target.pointer = this.targets.values.address(i * W.cols);
      for (const end = M.rowStart[i + 1]; p < end; p++) W.addRow(M.column(p), M.values[p], this.target);
    }
  }
}
