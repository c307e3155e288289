import { diagonalOf } from '../active-set/entries';
import { Program } from '../active-set/program';
import { Indices } from '../indices';
import { Matrix } from '../matrix';
import { Vector } from '../vector';
import { SparseLdl } from './sparse-ldl';

const MOST_REFINEMENTS = 5;

/** Appends row i of A from position p on, with `offset` added to its columns and without the column `omitted`. */
function appendRow(A: Matrix, i: i32, offset: i32, omitted: i32, columns: Indices, values: Vector, p: i32): i32 {
  for (let from = A.rowStart[i]; from < A.rowStart[i + 1]; from++) {
    if (A.column(from) == omitted) continue;
    columns[p] = A.column(from) + offset;
    values[p++] = A.values[from];
  }
  return p;
}

/** [[H, C^T], [C, 0]] without its diagonal. */
function offDiagonal(program: Program): Matrix {
  const H = program.H.toSparse();
  const C = program.C.toSparse();
  const transpose = C.transposed();
  const n = H.rows;
  const order = n + C.rows;
  const rowStart = Indices.zeros(order + 1);
  const columns = Indices.zeros(H.values.length + 2 * C.values.length);
  const values = Vector.zeros(columns.length);
  for (let i = 0; i < order; i++) {
    const p = rowStart[i];
    rowStart[i + 1] =
      i < n
        ? appendRow(transpose, i, n, -1, columns, values, appendRow(H, i, 0, i, columns, values, p))
        : appendRow(C, i - n, 0, -1, columns, values, p);
  }
  return Matrix.fromCompressedRows(order, order, rowStart, columns, values.view(0, rowStart[order]));
}

/** The systems [[H + shifts, C_V^T], [C_V, -delta I]] of a Program, for changing sets V of rows. */
@final
export class SaddleSystem {
  /** The caller writes the whole diagonal: variables first, then rows, with infinity for those outside V. */
  readonly diagonal: Vector;
  readonly hessianDiagonal: Vector;
  private readonly matrix: Matrix;
  private readonly factors: SparseLdl;
  private readonly factored: Vector;
  private readonly correction: Vector;
  private isSound: bool = false;

  constructor(program: Program) {
    const matrix = offDiagonal(program);
    this.matrix = matrix;
    this.factors = new SparseLdl(matrix);
    this.hessianDiagonal = diagonalOf(program.H);
    this.diagonal = Vector.zeros(matrix.rows);
    this.factored = Vector.zeros(matrix.rows);
    this.correction = Vector.zeros(matrix.rows);
    this.factored.fill(NaN);
  }

  /** Factors, unless the diagonal is as it was. False if a pivot was lost to rounding. */
  factor(): bool {
    let i = 0;
    while (i < this.diagonal.length && this.diagonal[i] == this.factored[i]) i++;
    if (i == this.diagonal.length) return this.isSound;
    this.factored.copyFrom(this.diagonal);
    this.isSound = this.factors.factor(this.diagonal);
    return this.isSound;
  }

  /** Solves for x, and refines it while the corrections shrink, since the factors are made without pivoting. */
  solve(b: Vector, x: Vector): void {
    const correction = this.correction;
    x.copyFrom(b);
    this.factors.solve(x);
    let last = x.maxAbs();
    for (let round = 0; round < MOST_REFINEMENTS; round++) {
      this.matrix.residual(x, b, correction);
      for (let i = 0; i < x.length; i++) if (x[i] != 0) correction[i] -= this.diagonal[i] * x[i];
      this.factors.solve(correction);
      const size = correction.maxAbs();
      if (!(size < last)) return;
      x.axpy(1, correction);
      if (size <= 1e-10 * x.maxAbs()) return;
      last = size;
    }
  }
}
