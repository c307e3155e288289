import { Pair } from '../simd';
import { Vector } from '../vector';
import { RowBlocks } from './row-blocks';
import { Shrink } from './shrink';

/**
 * The images U = A^T u and Z = d0 + A^T z of two dual vectors that move along the same rows. For a sparse A they are
 * interleaved, so that one access to memory serves both. For a dense A they lie apart, as whole rows are then faster.
 */
@final
export class PairedImages {
  private readonly storage: Vector;
  /** Dense only: the two halves of the storage, and room for one more vector. */
  private readonly U: Vector;
  private readonly Z: Vector;
  private readonly scratch: Vector;

  constructor(
    private readonly blocks: RowBlocks,
    private readonly lam: f64,
  ) {
    const storage = Vector.zeros(2 * blocks.A.cols);
    const n = blocks.A.isDense ? blocks.A.cols : 0;
    this.storage = storage;
    this.U = storage.view(0, n);
    this.Z = storage.view(n, n);
    this.scratch = Vector.zeros(n);
  }

  /** U = 0 and Z = d */
  reset(d: Vector): void {
    this.storage.clear();
    if (this.blocks.A.isDense) this.Z.copyFrom(d);
    else for (let j = 0; j < d.length; j++) this.storage[2 * j + 1] = d[j];
  }

  /** U *= s */
  scale(s: f64): void {
    if (this.blocks.A.isDense) this.U.scale(s);
    else for (let p = 0; p < this.storage.length; p += 2) this.storage[p] *= s;
  }

  /** d = s U + Z */
  combine(s: f64, d: Vector): void {
    if (this.blocks.A.isDense) Shrink.combination(s, this.U, this.Z, 0, d);
    else for (let j = 0; j < d.length; j++) d[j] = s * this.storage[2 * j] + this.storage[2 * j + 1];
  }

  /** The selected block's coefficients = weight (b_I - A_I S(s U + Z)) */
  residual(s: f64, b: Vector, weight: f64): void {
    const blocks = this.blocks;
    const A = blocks.A;
    let g = blocks.coefficients.pointer;
    let target = b.address(blocks.first);
    const last = b.address(blocks.end);
    if (A.isDense) {
      Shrink.combination(s, this.U, this.Z, this.lam, this.scratch);
      blocks.multiply(1, this.scratch);
      for (; target < last; target += 8, g += 8) store<f64>(g, weight * (load<f64>(target) - load<f64>(g)));
      return;
    }
    const pairs = this.storage.pointer;
    const ss = f64x2.splat(s);
    const high = f64x2.splat(this.lam);
    const low = f64x2.neg(high);
    const columns = A.columnOffsets;
    let c = blocks.columnsOf(blocks.first);
    let v = A.values.address(A.rowStart[blocks.first]);
    for (let row = A.rowStart.pointer + ((<usize>blocks.first) << 2); target < last; target += 8, g += 8, row += 4) {
      const end = columns + (load<u32>(row, 4) << 2);
      let sum = f64x2.splat(0);
      for (const lastPair = end - 4; c < lastPair; c += 8, v += 16) {
        const left = v128.load(pairs + (load<u32>(c) << 1));
        const right = v128.load(pairs + (load<u32>(c, 4) << 1));
        const d = Pair.mulAdd(ss, v128.shuffle<f64>(left, right, 0, 2), v128.shuffle<f64>(left, right, 1, 3));
        sum = Pair.mulAdd(Shrink.pair(d, low, high), v128.load(v), sum);
      }
      if (c < end) {
        const pair = pairs + (load<u32>(c) << 1);
        const d = Pair.mulAdd(ss, v128.load64_zero(pair), v128.load64_zero(pair, 8));
        sum = Pair.mulAdd(Shrink.pair(d, low, high), v128.load64_zero(v), sum);
        c += 4;
        v += 8;
      }
      store<f64>(g, weight * (load<f64>(target) - Pair.sum(sum)));
    }
  }

  /** (U, Z) += rates A_I^T coefficients */
  add(rates: v128): void {
    const blocks = this.blocks;
    const A = blocks.A;
    if (A.isDense) {
      this.addDense(f64x2.extract_lane(rates, 0), f64x2.extract_lane(rates, 1));
      return;
    }
    const pairs = this.storage.pointer;
    const columns = A.columnOffsets;
    let c = blocks.columnsOf(blocks.first);
    let v = A.values.address(A.rowStart[blocks.first]);
    let row = A.rowStart.pointer + ((<usize>blocks.first) << 2);
    let g = blocks.coefficients.pointer;
    for (const last = blocks.coefficients.address(blocks.end - blocks.first); g < last; g += 8, row += 4) {
      const t = f64x2.mul(rates, v128.load64_splat(g));
      const end = columns + (load<u32>(row, 4) << 2);
      for (const lastPair = end - 4; c < lastPair; c += 8, v += 16) {
        PairedImages.accumulate(pairs + (load<u32>(c) << 1), t, v128.load64_splat(v));
        PairedImages.accumulate(pairs + (load<u32>(c, 4) << 1), t, v128.load64_splat(v, 8));
      }
      if (c < end) {
        PairedImages.accumulate(pairs + (load<u32>(c) << 1), t, v128.load64_splat(v));
        c += 4;
        v += 8;
      }
    }
  }

  private addDense(uRate: f64, zRate: f64): void {
    const blocks = this.blocks;
    if (blocks.end - blocks.first <= 2) {
      for (let i = blocks.first; i < blocks.end; i++) {
        const g = blocks.coefficients[i - blocks.first];
        blocks.A.addRow(i, uRate * g, this.U);
        blocks.A.addRow(i, zRate * g, this.Z);
      }
      return;
    }
    this.scratch.clear();
    blocks.addTransposed(this.scratch);
    this.U.axpy(uRate, this.scratch);
    this.Z.axpy(zRate, this.scratch);
  }

  /** The pair at `address` += a b */
  @inline
  static accumulate(address: usize, a: v128, b: v128): void {
    v128.store(address, Pair.mulAdd(a, b, v128.load(address)));
  }
}
