import { RowGram } from '../dense/row-gram';
import { SymmetricEigen } from '../dense/symmetric-eigen';
import { LinearSystem } from '../linear-system';
import { Matrix } from '../matrix';
import { skip } from '../status';
import { Vector } from '../vector';
import { RowBlock } from './row-block';

const LARGEST_BLOCK = 4096;
const LARGEST_DEFAULT_BLOCK = 512;
const FEW_BLOCKS = 50.0;

/**
 * A number of blocks for a method that combines them all in each cycle, and so wants few. It balances the m^2 / q of
 * the factors against the q^2 n of the combination, up to 50 blocks, or more where a block would pass 512 rows.
 */
export function fewBlocks(A: Matrix): i32 {
  const balanced = Math.cbrt((<f64>A.rows * <f64>A.rows) / <f64>A.cols);
  return max(<i32>Math.ceil(min(balanced, FEW_BLOCKS)), (A.rows - 1) / LARGEST_DEFAULT_BLOCK + 1);
}

/** Cuts the rows into q consecutive blocks of even size, and finds the steps d_s = pinv(A_s) (b_s - A_s x) onto them. */
@final
export class BlockProjections {
  /** q, which is at most the number of rows. */
  readonly count: i32;
  private readonly A: Matrix;
  private readonly b: Vector;
  private readonly blocks: StaticArray<RowBlock>;
  /** The last step that was found, as d = A_s^T u. */
  private readonly u: Vector;

  constructor(system: LinearSystem, wanted: i32) {
    const A = system.A;
    const q = min(wanted, A.rows);
    const largest = (A.rows - 1) / q + 1;
    if (largest > LARGEST_BLOCK) skip('a block would have more than 4096 rows: ask for more blocks');
    const u = Vector.zeros(largest);
    const z = Vector.zeros(largest);
    const gram = Vector.zeros(largest * largest);
    const rowGram = new RowGram(A);
    const eigen = new SymmetricEigen(largest);
    const blocks = new StaticArray<RowBlock>(q);
    for (let s = 0, first = 0; s < q; s++) {
      const end = <i32>((<i64>(s + 1) * A.rows) / q);
      const block = new RowBlock(first, end - first);
      rowGram.lowerTriangle(first, end - first, gram);
      block.factor(gram, system.b, u, z, eigen);
      blocks[s] = block;
      first = end;
    }
    this.count = q;
    this.A = A;
    this.b = system.b;
    this.blocks = blocks;
    this.u = u;
  }

  /** y += w d_s(x), where y may be x. */
  addStep(s: i32, x: Vector, w: f64, y: Vector): void {
    const A = this.A;
    const b = this.b;
    const u = this.u;
    const block = this.blocks[s];
    const rows = block.rows;
    const size = block.size;
    for (let k = 0; k < size; k++) u[k] = b[rows[k]] - A.rowDot(rows[k], x);
    block.solve(u);
    for (let k = 0; k < size; k++) A.addRow(rows[k], w * u[k], y);
  }

  /** x* . d_s = b_s . u for any solution x*, straight after `addStep` for block s. */
  solutionDotStep(s: i32): f64 {
    const block = this.blocks[s];
    let sum = 0.0;
    for (let k = 0; k < block.size; k++) sum += this.b[block.rows[k]] * this.u[k];
    return sum;
  }
}
