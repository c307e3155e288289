import * as blas from '../blas';
import { Indices } from '../indices';
import { Vector } from '../vector';
import { UpdatedTriangle } from './updated-triangle';

/**
 * The pivot of a column that depends on the others is raised to this share of its diagonal entry. The minimiser then
 * lies far along the null direction, so that the step towards it exchanges the column for another.
 */
const SMALLEST_PIVOT: f64 = 1e-14;

/** A changing set F of variables, with the factor R^T R = G_FF and the vector R^-T h_F kept up to date. */
@final
export class FreeSet {
  readonly members: Indices;
  private readonly R: UpdatedTriangle;
  private readonly reduced: Vector;
  private readonly column: Vector;

  constructor(private readonly h: Vector) {
    this.members = Indices.zeros(h.length);
    this.R = new UpdatedTriangle(h.length);
    this.reduced = Vector.zeros(h.length);
    this.column = Vector.zeros(h.length);
  }

  get size(): i32 {
    return this.R.order;
  }

  /** Adds variable j, given row j of G, unless the minimiser on the larger set would not make it positive. */
  tryToAdd(j: i32, row: Vector): bool {
    const size = this.size;
    const column = this.column;
    for (let k = 0; k < size; k++) column[k] = row[this.members[k]];
    this.R.solveTransposed(column);
    const pivot = Math.sqrt(max(row[j] - blas.dot(column.pointer, column.pointer, size), SMALLEST_PIVOT * row[j]));
    const last = (this.h[j] - blas.dot(column.pointer, this.reduced.pointer, size)) / pivot;
    if (!(last > 0 && isFinite(last))) return false;
    this.R.append(column, pivot);
    this.reduced[size] = last;
    this.members[size] = j;
    return true;
  }

  removeAt(position: i32): void {
    const R = this.R;
    const reduced = this.reduced;
    R.remove(position);
    for (let k = position; k < R.order; k++) {
      const upper = reduced[k];
      reduced[k] = R.cosines[k] * upper + R.sines[k] * reduced[k + 1];
      reduced[k + 1] = R.cosines[k] * reduced[k + 1] - R.sines[k] * upper;
      this.members[k] = this.members[k + 1];
    }
  }

  /** z = G_FF^-1 h_F, in the order of `members`. */
  minimiser(z: Vector): void {
    memory.copy(z.pointer, this.reduced.pointer, (<usize>this.size) << 3);
    this.R.solve(z);
  }

  /** Iterative refinement: corrects the next minimiser by w = h - G x, taken at the last one. */
  refine(w: Vector): void {
    for (let k = 0; k < this.size; k++) this.column[k] = w[this.members[k]];
    this.R.solveTransposed(this.column);
    blas.axpy(1, this.column.pointer, this.reduced.pointer, this.size);
  }
}
