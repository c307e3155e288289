import { fromTriplets } from '../convert.ts';
import { checkLimit, LIMITS } from '../limits.ts';
import type { SparseMatrix } from '../matrix.ts';
import { SparseBuilder } from '../sparse-builder.ts';

/** Entries of a matrix in the order of the file, each with its line. */
export class EntryList {
  readonly rows: number[] = [];
  readonly cols: number[] = [];
  readonly values: number[] = [];
  readonly lines: number[] = [];

  add(i: number, j: number, value: number, line: number): void {
    checkLimit(this.values.push(value), LIMITS.entries, 'entries', line);
    this.rows.push(i);
    this.cols.push(j);
    this.lines.push(line);
  }

  /** The first entry whose position an earlier one has, or -1. */
  findRepeat(rowCount: number, colCount: number): number {
    const byRow = new SparseBuilder(rowCount, colCount);
    for (const i of this.rows) byRow.reserve(i);
    byRow.allocate();
    for (let k = 0; k < this.rows.length; k++) byRow.add(this.rows[k], this.cols[k], k);
    const { rowStart, columns, values: entryAt } = byRow.asAdded();
    const lastRowOf = new Int32Array(colCount).fill(-1);
    let first = Infinity;
    for (let i = 0; i < rowCount; i++) {
      for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
        if (lastRowOf[columns[p]] === i) first = Math.min(first, entryAt[p]);
        lastRowOf[columns[p]] = i;
      }
    }
    return first === Infinity ? -1 : first;
  }

  toMatrix(rowCount: number, colCount: number): SparseMatrix {
    return fromTriplets(rowCount, colCount, this.rows, this.cols, this.values);
  }
}
