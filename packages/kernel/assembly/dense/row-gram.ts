import * as blas from '../blas';
import { Indices } from '../indices';
import { Matrix } from '../matrix';
import { allocate } from '../memory';
import { Vector } from '../vector';

/** An entry of a column's list: the address of the entry above it, 8 times its row in the block, and its value. */
const LINK_BYTES: usize = 16;

/** The Gram matrices B B^T of blocks B of consecutive rows of one matrix. */
@final
export class RowGram {
  /** For each column, the address of its lowest entry so far in the block, or 0. */
  private readonly lowest: Indices;
  private links: usize = 0;
  private capacity: i32 = 0;

  constructor(private readonly A: Matrix) {
    this.lowest = Indices.zeros(A.isDense ? 0 : A.cols);
  }

  /** For the `count` rows from `first` on: gram[i * count + j] = a_(first+i) . a_(first+j), for j <= i only. */
  lowerTriangle(first: i32, count: i32, gram: Vector): void {
    const A = this.A;
    assert(first + count <= A.rows && count * count <= gram.length, 'block out of range');
    if (!A.isDense) {
      this.sumByColumns(first, count, gram);
      return;
    }
    for (let i = 0; i < count; i++) {
      const row = A.values.address((first + i) * A.cols);
      for (let j = 0; j <= i; j++) gram[i * count + j] = blas.dot(row, A.values.address((first + j) * A.cols), A.cols);
    }
  }

  /** Multiplies only the pairs of entries that share a column. */
  private sumByColumns(first: i32, count: i32, gram: Vector): void {
    const A = this.A;
    const lowest = this.lowest;
    const begin = A.rowStart[first];
    const end = A.rowStart[first + count];
    if (end - begin > this.capacity) {
      this.capacity = min(max(end - begin, 2 * this.capacity), A.values.length);
      this.links = allocate(<u64>this.capacity * LINK_BYTES);
    }
    memory.fill(gram.pointer, 0, (<usize>(count * count)) << 3);
    let link = this.links;
    for (let i = 0, p = begin; i < count; i++) {
      const row = gram.address(i * count);
      for (const rowEnd = A.rowStart[first + i + 1]; p < rowEnd; p++, link += LINK_BYTES) {
        const column = A.column(p);
        const value = A.values[p];
        store<i32>(link, lowest[column]);
        store<i32>(link, i << 3, 4);
        store<f64>(link, value, 8);
        lowest[column] = <i32>link;
        let other = link;
        do {
          const sum = row + load<u32>(other, 4);
          store<f64>(sum, load<f64>(sum) + value * load<f64>(other, 8));
          other = load<u32>(other);
        } while (other);
      }
    }
    for (let p = begin; p < end; p++) lowest[A.column(p)] = 0;
  }
}
