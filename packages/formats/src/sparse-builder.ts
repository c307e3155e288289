import type { SparseMatrix } from './matrix.ts';

const LONGEST_INSERTION_SORT = 48;

/**
 * Builds compressed rows in two passes, with no list of triplets in between:
 * `reserve` every entry's row, `allocate`, `add` the same entries, `finish`.
 */
export class SparseBuilder {
  /** After `finish`: how many entries were added to an earlier one at the same position. */
  duplicates = 0;
  private readonly rows: number;
  private readonly cols: number;
  /** While adding, rowStart[i + 1] is the next free position of row i, so it ends as the start of row i + 1. */
  private readonly rowStart: Int32Array;
  private columns = new Int32Array(0);
  private values = new Float64Array(0);

  constructor(rows: number, cols: number) {
    this.rows = rows;
    this.cols = cols;
    this.rowStart = new Int32Array(rows + 1);
  }

  reserve(i: number): void {
    this.rowStart[i + 1]++;
  }

  allocate(): void {
    let total = 0;
    for (let i = 1; i <= this.rows; i++) {
      const count = this.rowStart[i];
      this.rowStart[i] = total;
      total += count;
    }
    this.columns = new Int32Array(total);
    this.values = new Float64Array(total);
  }

  add(i: number, j: number, value: number): void {
    const p = this.rowStart[i + 1]++;
    this.columns[p] = j;
    this.values[p] = value;
  }

  /** The entries as they were added: unsorted, with any duplicates and zeros. */
  asAdded(): SparseMatrix {
    const { rows, cols, rowStart, columns, values } = this;
    return { storage: 'sparse', rows, cols, rowStart, columns, values };
  }

  /** Sorts each row, sums duplicates in the order of adding, and drops zeros. */
  finish(): SparseMatrix {
    const added = this.asAdded();
    if (isCanonical(added)) return added;
    const A = sortShortRows(added) ? added : transposeSparse(transposeSparse(added));
    const { rowStart, columns, values } = A;
    let kept = 0;
    let p = 0;
    for (let i = 1; i <= A.rows; i++) {
      const end = rowStart[i];
      while (p < end) {
        const j = columns[p];
        let sum = values[p++];
        for (; p < end && columns[p] === j; this.duplicates++) sum += values[p++];
        if (sum === 0) continue;
        columns[kept] = j;
        values[kept++] = sum;
      }
      rowStart[i] = kept;
    }
    return kept === values.length ? A : { ...A, columns: columns.slice(0, kept), values: values.slice(0, kept) };
  }
}

/** Most files need no sorting, summing or dropping. */
function isCanonical({ rows, rowStart, columns, values }: SparseMatrix): boolean {
  for (let i = 0; i < rows; i++) {
    for (let p = rowStart[i] + 1, end = rowStart[i + 1]; p < end; p++) if (columns[p - 1] >= columns[p]) return false;
  }
  return !values.includes(0);
}

/** A stable sort in place. Gives up, with false, at a long unsorted row, where it would take quadratic time. */
function sortShortRows({ rows, rowStart, columns, values }: SparseMatrix): boolean {
  for (let i = 0; i < rows; i++) {
    const start = rowStart[i];
    const end = rowStart[i + 1];
    for (let p = start + 1; p < end; p++) {
      const j = columns[p];
      if (columns[p - 1] <= j) continue;
      if (end - start > LONGEST_INSERTION_SORT) return false;
      const value = values[p];
      let q = p;
      for (; q > start && columns[q - 1] > j; q--) {
        columns[q] = columns[q - 1];
        values[q] = values[q - 1];
      }
      columns[q] = j;
      values[q] = value;
    }
  }
  return true;
}

/** A counting sort by column, so the rows of the result are sorted even if those of A are not. */
export function transposeSparse({ rows, cols, rowStart, columns, values }: SparseMatrix): SparseMatrix {
  const builder = new SparseBuilder(cols, rows);
  for (let p = 0; p < rowStart[rows]; p++) builder.reserve(columns[p]);
  builder.allocate();
  for (let i = 0; i < rows; i++) {
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++) builder.add(columns[p], i, values[p]);
  }
  return builder.asAdded();
}
