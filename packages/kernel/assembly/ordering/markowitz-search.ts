import { ActiveMatrix } from '../direct/active-matrix';
import { SparseList } from '../direct/sparse-list';
import { Vector } from '../vector';
import { CountBuckets } from './count-buckets';

/**
 * Finds the entry of least (r_i - 1)(c_j - 1) among those within a factor u of the largest in their row. It visits rows
 * and columns by increasing count, and stops when no longer line could hold a better entry.
 */
@final
export class MarkowitzSearch {
  /** The pivot, after `find`. */
  row: i32 = -1;
  column: i32 = -1;
  private cost: i64 = 0;
  private readonly rows: CountBuckets;
  private readonly columns: CountBuckets;
  /** The threshold of each row, or -1 if the row has changed since it was worked out. */
  private readonly bars: Vector;

  constructor(
    private readonly active: ActiveMatrix,
    private readonly u: f64,
  ) {
    const n = active.columnCounts.length;
    this.rows = new CountBuckets(n);
    this.columns = new CountBuckets(n);
    this.bars = Vector.zeros(n);
    this.bars.fill(-1);
    for (let k = n - 1; k >= 0; k--) {
      this.rows.add(k, active.rows.at(k).length);
      this.columns.add(k, active.columnCounts[k]);
    }
  }

  get hasEmptyLine(): bool {
    return this.rows.first[0] >= 0 || this.columns.first[0] >= 0;
  }

  /** False if there is no pivot. */
  find(): bool {
    if (this.hasEmptyLine) return false;
    this.cost = i64.MAX_VALUE;
    for (let count = 1; count <= this.bars.length; count++) {
      const others = <i64>count - 1;
      for (let i = this.rows.first[count]; i >= 0 && this.cost > others * others; i = this.rows.next[i])
        this.searchRow(i);
      for (let j = this.columns.first[count]; j >= 0 && this.cost > others * count; j = this.columns.next[j])
        this.searchColumn(j);
      if (this.cost <= <i64>count * count) return true;
    }
    return false;
  }

  /** Takes the rest of the pivot's column and row, after their elimination. */
  update(pivotColumn: SparseList, pivotRow: SparseList): void {
    this.rows.remove(this.row);
    this.columns.remove(this.column);
    for (let p = 0; p < pivotColumn.length; p++) {
      const i = pivotColumn.index(p);
      this.rows.refile(i, this.active.rows.at(i).length);
      this.bars[i] = -1;
    }
    for (let p = 0; p < pivotRow.length; p++) {
      const j = pivotRow.index(p);
      this.columns.refile(j, this.active.columnCounts[j]);
    }
  }

  private searchRow(i: i32): void {
    const row = this.active.rows.at(i);
    for (let p = 0; p < row.length; p++) {
      const cost = <i64>(row.length - 1) * (this.active.columnCounts[row.index(p)] - 1);
      if (cost < this.cost) this.consider(i, p, cost);
    }
  }

  private searchColumn(j: i32): void {
    const column = this.active.columns.at(j);
    const others = <i64>this.active.columnCounts[j] - 1;
    for (let q = 0; q < column.length; q++) {
      const i = column.index(q);
      const row = this.active.rows.at(i);
      const cost = others * (row.length - 1);
      const p = cost < this.cost ? row.find(j) : -1;
      if (p >= 0) this.consider(i, p, cost);
    }
  }

  private consider(i: i32, p: i32, cost: i64): void {
    const row = this.active.rows.at(i);
    if (this.bars[i] < 0) this.bars[i] = this.u * row.maxAbs();
    if (!(abs(row.value(p)) >= this.bars[i])) return;
    this.row = i;
    this.column = row.index(p);
    this.cost = cost;
  }
}
