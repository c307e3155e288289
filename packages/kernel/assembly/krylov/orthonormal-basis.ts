import { Matrix } from '../matrix';
import { Vector } from '../vector';

const BLOCK = 4;

/**
 * Orthonormal vectors, built by modified Gram-Schmidt. They are taken four at a time, so that each load of the new
 * vector serves four. Within a block, the inner products of its vectors turn the classical coefficients into the
 * modified ones (Swirydowicz and others, Numer. Linear Algebra Appl. 28 (2021) e2343).
 */
@final
export class OrthonormalBasis {
  private readonly vectors: StaticArray<Vector>;
  private readonly blocks: StaticArray<Matrix>;
  /** Entry BLOCK i + j is the inner product of vector i with the j-th of its block. */
  private readonly overlaps: Vector;
  private readonly parts: Vector = Vector.zeros(BLOCK);

  constructor(capacity: i32, n: i32) {
    const vectors = new StaticArray<Vector>(capacity);
    const blocks = new StaticArray<Matrix>(capacity / BLOCK);
    for (let first = 0; first < capacity; first += BLOCK) {
      const block = Matrix.zeros(min(BLOCK, capacity - first), n);
      if (block.rows == BLOCK) blocks[first / BLOCK] = block;
      for (let j = 0; j < block.rows; j++) vectors[first + j] = block.values.view(j * n, n);
    }
    this.vectors = vectors;
    this.blocks = blocks;
    this.overlaps = Vector.zeros(BLOCK * capacity);
  }

  @inline
  at(i: i32): Vector {
    return unchecked(this.vectors[i]);
  }

  /** Takes the parts along vectors 0 to k - 1 out of vector k and writes them to h. Returns the norm of what is left. */
  orthogonalize(k: i32, h: Vector): f64 {
    const w = this.at(k);
    const parts = this.parts;
    const inBlocks = k - (k % BLOCK);
    if (k == inBlocks) this.measureOverlaps(k - BLOCK);
    for (let first = 0; first < inBlocks; first += BLOCK) {
      const block = unchecked(this.blocks[first / BLOCK]);
      block.multiplyAdd(-1, w, 0, parts, parts);
      for (let i = 0; i < BLOCK; i++) {
        for (let j = 0; j < i; j++) parts[i] -= this.overlaps[BLOCK * (first + i) + j] * parts[j];
        h[first + i] = -parts[i];
      }
      block.addTransposed(parts, w);
    }
    for (let i = inBlocks; i < k; i++) {
      h[i] = w.dot(this.at(i));
      w.axpy(-h[i], this.at(i));
    }
    return w.norm();
  }

  /** x += the first k vectors, weighted by y */
  addCombination(k: i32, y: Vector, x: Vector): void {
    let i = 0;
    for (; i + BLOCK <= k; i += BLOCK) {
      for (let j = 0; j < BLOCK; j++) this.parts[j] = y[i + j];
      this.blocks[i / BLOCK].addTransposed(this.parts, x);
    }
    for (; i < k; i++) x.axpy(y[i], this.at(i));
    this.parts.clear();
  }

  private measureOverlaps(first: i32): void {
    for (let i = first + 1; i < first + BLOCK; i++) {
      for (let j = first; j < i; j++) this.overlaps[BLOCK * i + j - first] = this.at(i).dot(this.at(j));
    }
  }
}
