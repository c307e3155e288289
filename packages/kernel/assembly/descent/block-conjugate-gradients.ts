import * as blas from '../blas';
import { Matrix } from '../matrix';
import { Vector } from '../vector';
import { Block } from './block';

const SQUARED_TOLERANCE: f64 = 1e-24;
/** A direction with less than this share of the curvature that its columns have apart lies in the null space. */
const FLAT: f64 = 1e-13;

/**
 * Solves (A_J^T A_J) d = s_J by conjugate gradients with the columns scaled to unit length, never forming the matrix.
 * Where the columns are dependent it gives the solution of least scaled norm.
 */
@final
export class BlockConjugateGradients {
  private readonly r: Vector;
  private readonly p: Vector;
  private readonly q: Vector;
  /** A_J p */
  private readonly v: Vector;

  constructor(
    private readonly columns: Matrix,
    private readonly norms: Vector,
  ) {
    this.r = Vector.zeros(columns.rows);
    this.p = Vector.zeros(columns.rows);
    this.q = Vector.zeros(columns.rows);
    this.v = Vector.zeros(columns.cols);
  }

  /** Replaces s_J in the block by d. No column may be empty. */
  solve(block: Block): void {
    const t = block.size;
    const J = block.columns;
    const norms = this.norms;
    const r = this.r;
    const p = this.p;
    const q = this.q;
    let rho = 0.0;
    for (let k = 0; k < t; k++) {
      r[k] = block.d[k];
      p[k] = r[k] / norms[J[k]];
      rho += r[k] * p[k];
      block.d[k] = 0;
    }
    const goal = SQUARED_TOLERANCE * rho;
    for (let left = 20 + 4 * t; left > 0 && rho > goal; left--) {
      this.v.clear();
      block.addRows(this.columns, 1, p, this.v);
      let apart = 0.0;
      for (let k = 0; k < t; k++) {
        q[k] = this.columns.rowDot(J[k], this.v);
        apart += p[k] * p[k] * norms[J[k]];
      }
      const curvature = blas.dot(p.pointer, q.pointer, t);
      if (!(curvature > FLAT * apart)) return;
      blas.axpy(rho / curvature, p.pointer, block.d.pointer, t);
      blas.axpy(-rho / curvature, q.pointer, r.pointer, t);

      for (let k = 0; k < t; k++) q[k] = r[k] / norms[J[k]];
      const next = blas.dot(r.pointer, q.pointer, t);
      blas.axpby(1, q.pointer, next / rho, p.pointer, t);
      rho = next;
    }
  }
}
