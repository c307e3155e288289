import { Matrix } from '../matrix';
import { skip } from '../status';
import { Vector } from '../vector';
import { Block } from './block';
import { DENSE_ENTRY, ROW_OVERHEAD, rowCost, SPARSE_ENTRY } from './costs';
import { denseGram, sparseGram } from './gram-matrix';

/** `auto` builds no G with more entries than this, unless A has as many. */
const AFFORDABLE_ENTRIES: f64 = 1e7;
const LARGEST_ENTRIES: f64 = 2.5e8;
/** A G that is fuller than this is cheaper to use when stored dense. */
const DENSE_SHARE: f64 = DENSE_ENTRY / SPARSE_ENTRY;

/** The number of ordered pairs of entries that share a row. */
function pairsInRows(A: Matrix): f64 {
  if (A.isDense) return <f64>A.values.length * <f64>A.cols;
  let pairs: i64 = 0;
  for (let i = 0; i < A.rows; i++) {
    const length = <i64>(A.rowStart[i + 1] - A.rowStart[i]);
    pairs += length * length;
  }
  return <f64>pairs;
}

/**
 * Products with columns of G = A^T A: from G itself in the form 'gram', and from A in the form 'matrix-free'.
 *
 * The form 'auto' starts matrix-free, and builds G once that would have saved as much as it costs. Until n variables
 * have moved, the saving so far is scaled up to n of them, since a solution needs each to move at least once.
 */
@final
export class Gram {
  /** A^T, so that its rows are the columns of A. */
  readonly columns: Matrix;
  /** Null while the form is matrix-free. */
  matrix: Matrix | null = null;
  /** The cost of one product with a column of A. */
  readonly columnCost: f64;
  /** What the iterations have paid for being matrix-free. Callers add their own share. */
  spent: f64 = 0;

  /** An upper bound on the entries of G. */
  private readonly entries: f64;
  private readonly gramRowCost: f64;
  /** Infinite if G is never to be built. */
  private readonly buildCost: f64;
  private moves: f64 = 0;
  /** Zero between calls. */
  private readonly v: Vector;

  constructor(
    readonly A: Matrix,
    form: string,
  ) {
    const columns = A.transposed();
    const n = <f64>A.cols;
    const stored = <f64>A.values.length;
    const pairs = pairsInRows(A);
    const entries = A.isDense ? n * n : min(n * n, pairs - stored + n);
    const buildCost = A.isDense
      ? 0.5 * n * n * (rowCost(columns) + ROW_OVERHEAD)
      : 2 * SPARSE_ENTRY * (pairs + entries) + ROW_OVERHEAD * stored;
    this.columns = columns;
    this.columnCost = rowCost(columns);
    this.entries = entries;
    this.gramRowCost = ROW_OVERHEAD + min(DENSE_ENTRY * n, (SPARSE_ENTRY * entries) / n);
    this.buildCost = form == 'auto' && entries <= max(AFFORDABLE_ENTRIES, stored) ? buildCost : Infinity;
    this.v = Vector.zeros(A.rows);
    if (form == 'gram') this.build();
  }

  /** y += a G[:, J] d */
  addProduct(block: Block, a: f64, y: Vector): void {
    const G = this.matrix;
    if (G) {
      block.addRows(G, a, block.d, y);
      return;
    }
    const A = this.A;
    const columns = this.columns;
    const size = <f64>block.size;
    block.addRows(columns, a, block.d, this.v);

    const reached = (size * <f64>A.values.length) / <f64>A.cols;
    const byRows = A.isDense ? Infinity : 2 * SPARSE_ENTRY * reached + min(reached, <f64>A.rows) * rowCost(A);
    const whole = <f64>A.cols * this.columnCost + <f64>A.rows;
    if (byRows < whole) this.addReachedRows(block, y);
    else {
      columns.multiplyAdd(1, this.v, 1, y, y);
      this.v.clear();
    }
    this.spent += size * this.columnCost + min(byRows, whole);
    this.review(size);
  }

  /** Counts `moves` more variables as moved without G, and builds it if its time has come. */
  review(moves: f64): void {
    this.moves += moves;
    const saving = this.spent - this.moves * this.gramRowCost;
    if (saving * max(1, <f64>this.A.cols / this.moves) > this.buildCost) this.build();
  }

  /** y += A^T v and v = 0, over just the rows that the block's columns reach. */
  private addReachedRows(block: Block, y: Vector): void {
    const columns = this.columns;
    const v = this.v;
    for (let k = 0; k < block.size; k++) {
      const j = block.columns[k];
      for (let p = columns.rowStart[j], end = columns.rowStart[j + 1]; p < end; p++) {
        const i = columns.column(p);
        const value = v[i];
        if (value == 0) continue;
        this.A.addRow(i, value, y);
        v[i] = 0;
      }
    }
  }

  private build(): void {
    if (this.entries > LARGEST_ENTRIES) skip('A^T A would not fit in memory; use form=matrix-free');
    const G = this.A.isDense ? denseGram(this.columns) : sparseGram(this.A, this.columns, <i32>this.entries);
    this.matrix = <f64>G.values.length > DENSE_SHARE * <f64>G.rows * <f64>G.rows ? G.toDense() : G;
  }
}
