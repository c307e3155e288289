import { Indices } from '../indices';
import { Matrix } from '../matrix';
import { counter } from '../status';
import { Vector } from '../vector';
import { ActiveMatrix } from './active-matrix';
import { SparseList, SparseLists } from './sparse-list';

/** Right-looking sparse Gaussian elimination with dropping. Its user chooses the pivots. */
@final
export class Elimination {
  readonly active: ActiveMatrix;
  /** The pivot column, after `takeColumn`. */
  readonly column: SparseList;
  /** The columns of L and the rows of U by step, without their diagonals. Their indices are those of A. */
  readonly U: SparseLists;
  private readonly L: SparseLists;
  private readonly multipliers: SparseList;
  private readonly pivots: Vector;
  private readonly pivotRows: Indices;
  private readonly pivotColumns: Indices;
  private steps: i32 = 0;
  private fill: f64 = 0;
  private flops: f64 = 0;

  constructor(matrix: Matrix, dropTolerance: f64) {
    const A = matrix.toSparse();
    const n = A.rows;
    const active = new ActiveMatrix(n, dropTolerance);
    for (let i = 0, p = 0; i < n; i++) {
      const end = A.rowStart[i + 1];
      active.rows.reserve(active.rows.at(i), end - p);
      for (; p < end; p++) if (!active.isNegligible(A.values[p])) active.insert(i, A.column(p), A.values[p]);
    }
    this.active = active;
    this.column = SparseLists.scratch(n);
    this.multipliers = SparseLists.scratch(n);
    this.L = new SparseLists(n, active.pool);
    this.U = new SparseLists(n, active.pool);
    this.pivots = Vector.zeros(n);
    this.pivotRows = Indices.zeros(n);
    this.pivotColumns = Indices.zeros(n);
  }

  /** Begins a step, by moving column j from the active matrix to `column`. */
  takeColumn(j: i32): void {
    this.pivotColumns[this.steps] = j;
    this.active.extractColumn(j, this.column);
  }

  /** Ends the step, with the entry at this place in `column` as the pivot. A negligible multiplier is discarded. */
  eliminate(place: i32): void {
    const k = this.steps++;
    const active = this.active;
    const column = this.column;
    const i = column.index(place);
    const pivot = column.value(place);
    column.removeAt(place);
    this.pivots[k] = pivot;
    this.pivotRows[k] = i;
    this.U.assign(k, active.rows.at(i));
    active.clearRow(i);

    const multipliers = this.multipliers;
    multipliers.length = 0;
    for (let p = 0; p < column.length; p++) {
      const multiplier = column.value(p) / pivot;
      if (!active.isNegligible(multiplier)) multipliers.push(column.index(p), multiplier);
    }
    this.L.assign(k, multipliers);
    const pivotRow = this.U.at(k);
    active.subtractProduct(multipliers, pivotRow);
    this.fill += multipliers.length + 1 + pivotRow.length;
    this.flops += column.length + 2 * <f64>multipliers.length * pivotRow.length;
  }

  /** x = A^-1 b; overwrites b. */
  solve(b: Vector, x: Vector): void {
    const rows = this.pivotRows;
    for (let k = 0; k < this.steps; k++) this.L.at(k).addTo(-b[rows[k]], b);
    for (let k = this.steps - 1; k >= 0; k--)
      x[this.pivotColumns[k]] = (b[rows[k]] - this.U.at(k).dot(x)) / this.pivots[k];
  }

  /** `fillWithA` adds the copy of A that refinement needs. */
  report(A: Matrix): void {
    counter('fill', this.fill);
    counter('fillWithA', this.fill + A.values.length);
    counter('flops', this.flops);
  }
}
