import { AliasTable } from '../alias-table';
import { Indices } from '../indices';
import { Matrix } from '../matrix';
import { Random } from '../random';
import { breakdown, Status } from '../status';

/** Ends a run on a matrix that has nothing to draw. */
export function noEntries(): Status {
  return breakdown('the matrix has no nonzero entry');
}

/** Finds the row and column of a position in a matrix's values. */
@final
export class EntryPlaces {
  private readonly rows: Indices;

  constructor(private readonly A: Matrix) {
    const rows = Indices.zeros(A.isDense ? 0 : A.values.length);
    for (let i = 0, p = 0; p < rows.length; i++) for (const end = A.rowStart[i + 1]; p < end; p++) rows[p] = i;
    this.rows = rows;
  }

  @inline
  row(p: i32): i32 {
    return this.A.isDense ? p / this.A.cols : this.rows[p];
  }

  @inline
  column(p: i32): i32 {
    return this.A.isDense ? p % this.A.cols : this.A.column(p);
  }
}

/** Draws the position of a nonzero with probability a_ij^2 / |A|_F^2, or with the same probability for each. */
@final
export class EntrySampler {
  readonly isEmpty: bool;
  private readonly table: AliasTable;

  constructor(
    A: Matrix,
    private readonly random: Random,
    isUniform: bool = false,
  ) {
    const weights = A.values.clone();
    for (let p = weights.pointer, end = weights.address(weights.length); p < end; p += 8) {
      const value = load<f64>(p);
      store<f64>(p, isUniform ? f64(value != 0) : value * value);
    }
    this.isEmpty = weights.maxAbs() == 0;
    this.table = new AliasTable(weights);
  }

  @inline
  draw(): i32 {
    return this.table.draw(this.random);
  }
}

/** What a step constant is divided by: n, or for 'longest-row' the most entries that a row stores. */
export function stepDivisor(A: Matrix, divisor: string): f64 {
  if (A.isDense || divisor == 'n') return A.cols;
  let longest = 1;
  for (let i = 0; i < A.rows; i++) longest = max(longest, A.rowStart[i + 1] - A.rowStart[i]);
  return longest;
}
