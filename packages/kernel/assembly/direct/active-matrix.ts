import { Indices } from '../indices';
import { allocateZeroed } from '../memory';
import { Vector } from '../vector';
import { BlockPool } from './block-pool';
import { PATTERN_ENTRY, SparseList, SparseLists, VALUED_ENTRY } from './sparse-list';

/**
 * A square sparse matrix under rank-one updates with dropping: the part of a factorization that is still changing.
 * Values are kept by rows. A column keeps only the rows in which it has had an entry, so a drop need not search it.
 */
@final
export class ActiveMatrix {
  /** Finished factors draw on it too, and so take over the blocks that the rows give up. */
  readonly pool: BlockPool;
  readonly rows: SparseLists;
  readonly columns: SparseLists;
  readonly columnCounts: Indices;
  entries: i32 = 0;
  private readonly smallest: f64;
  /** The right factor of an update, in full. */
  private readonly scattered: Vector;
  /** For each column, 8 bytes apart, the last row update that met an entry in it. */
  private readonly stamps: usize;
  private stamp: i64 = 0;

  constructor(n: i32, dropTolerance: f64) {
    const pool = new BlockPool(VALUED_ENTRY);
    this.pool = pool;
    this.rows = new SparseLists(n, pool);
    this.columns = new SparseLists(n, new BlockPool(PATTERN_ENTRY), false);
    this.columnCounts = Indices.zeros(n);
    this.smallest = max(dropTolerance, f64.MIN_VALUE);
    this.scattered = Vector.zeros(n);
    this.stamps = allocateZeroed((<u64>n) << 3);
  }

  /** True for zero, and for whatever lies below the drop tolerance. */
  @inline
  isNegligible(value: f64): bool {
    return abs(value) < this.smallest;
  }

  /** Adds an entry where there is none. */
  insert(i: i32, j: i32, value: f64): void {
    const row = this.rows.at(i);
    const column = this.columns.at(j);
    this.rows.reserve(row, 1);
    this.columns.reserve(column, 1);
    row.push(j, value);
    column.pushIndex(i);
    this.columnCounts[j]++;
    this.entries++;
  }

  /** Moves column j out of the matrix and into `to`, which needs room for it. */
  extractColumn(j: i32, to: SparseList): void {
    const column = this.columns.at(j);
    to.length = 0;
    for (let q = 0; q < column.length; q++) {
      const i = column.index(q);
      const row = this.rows.at(i);
      const p = row.find(j);
      if (p < 0) continue;
      to.push(i, row.value(p));
      row.removeAt(p);
      this.rows.trim(row);
    }
    this.entries -= to.length;
    this.columnCounts[j] = 0;
    this.columns.clear(column);
  }

  clearRow(i: i32): void {
    const row = this.rows.at(i);
    for (let p = 0; p < row.length; p++) this.columnCounts[row.index(p)]--;
    this.entries -= row.length;
    this.rows.clear(row);
  }

  /** this -= left right^T, dropping the entries that come out negligible. `right` must hold no zero. */
  subtractProduct(left: SparseList, right: SparseList): void {
    if (right.length == 0) return;
    for (let p = 0; p < right.length; p++) this.scattered[right.index(p)] = right.value(p);
    for (let q = 0; q < left.length; q++) this.subtractFromRow(left.index(q), left.value(q), right);
    for (let p = 0; p < right.length; p++) this.scattered[right.index(p)] = 0;
  }

  private subtractFromRow(i: i32, t: f64, right: SparseList): void {
    const row = this.rows.at(i);
    const aligned = this.subtractAligned(row, t, right);
    let unmatched = right.length - aligned;
    const stamp = ++this.stamp;
    const stamps = this.stamps;
    const scattered = this.scattered.pointer;
    const smallest = this.smallest;

    // Going backwards lets a dropped entry be replaced by one that is already done.
    const first = row.offsets + ((<usize>aligned) << 2);
    const toValue = row.values - (row.offsets << 1);
    for (let c = row.offsetsEnd; c > first; ) {
      c -= 4;
      const offset = load<u32>(c);
      const factor = load<f64>(scattered + offset);
      if (factor == 0) continue;
      store<i64>(stamps + offset, stamp);
      const v = toValue + (c << 1);
      const value = load<f64>(v) - t * factor;
      store<f64>(v, value);
      if (abs(value) < smallest) this.drop(row, <i32>((c - row.offsets) >> 2));
      if (--unmatched == 0) return;
    }

    for (let c = right.offsets + ((<usize>aligned) << 2); unmatched > 0; c += 4) {
      const offset = load<u32>(c);
      if (load<i64>(stamps + offset) == stamp) continue;
      unmatched--;
      const value = -t * load<f64>(scattered + offset);
      if (!(abs(value) < smallest)) this.insert(i, offset >> 3, value);
    }
  }

  /** Full rows tend to list their columns in one order. Updates the leading entries that do, and counts them. */
  @inline
  private subtractAligned(row: SparseList, t: f64, right: SparseList): i32 {
    const tt = f64x2.splat(t);
    const smallest = f64x2.splat(this.smallest);
    const end = row.offsets + ((<usize>(min(row.length, right.length) & ~3)) << 2);
    let c = row.offsets;
    for (let d = right.offsets, v = row.values, w = right.values; c < end; c += 16, d += 16, v += 32, w += 32) {
      if (v128.any_true(v128.xor(v128.load(c), v128.load(d)))) break;
      const low = f64x2.sub(v128.load(v), f64x2.mul(tt, v128.load(w)));
      const high = f64x2.sub(v128.load(v, 16), f64x2.mul(tt, v128.load(w, 16)));
      if (v128.any_true(f64x2.lt(f64x2.pmin(f64x2.abs(low), f64x2.abs(high)), smallest))) break;
      v128.store(v, low);
      v128.store(v, high, 16);
    }
    return <i32>((c - row.offsets) >> 2);
  }

  private drop(row: SparseList, p: i32): void {
    this.columnCounts[row.index(p)]--;
    this.entries--;
    row.removeAt(p);
  }
}
