import { axpy } from '../blas';
import { Pair } from '../simd';
import { SparseRow } from '../sparse-row';
import { Vector } from '../vector';

/**
 * Consecutive columns of a unit lower triangular factor that share one pattern, so that they can be applied with dense
 * arithmetic and one scatter. The pattern starts with the pivots of the columns themselves, and column c has a value
 * for every later position.
 */
@unmanaged
@final
export class Supernode {
  /** The address of one u32 for each position, holding 8 times its index. */
  offsets: usize;
  length: i32;
  width: i32;
  /** The step of its first column. */
  firstStep: i32;
  /** The address of one address for each column, at which its position 0 would lie. */
  columns: usize;

  @inline
  offsetAt(p: i32): u32 {
    return load<u32>(this.offsets + ((<usize>p) << 2));
  }

  /** The address of position p in column c, for p > c. */
  @inline
  address(c: i32, p: i32): usize {
    return load<usize>(this.columns + ((<usize>c) << 2)) + ((<usize>p) << 3);
  }

  /** Takes x / pivot as its next column, into `block`, and leaves zeros in x. */
  appendColumn(x: Vector, pivot: f64, block: usize): void {
    const c = this.width++;
    store<usize>(this.columns + ((<usize>c) << 2), block - ((<usize>c + 1) << 3));
    const base = x.pointer;
    const end = this.offsets + ((<usize>this.length) << 2);
    store<f64>(base + this.offsetAt(c), 0);
    for (let p = this.offsets + ((<usize>c + 1) << 2), v = block; p < end; p += 4, v += 8) {
      const entry = base + load<u32>(p);
      store<f64>(v, load<f64>(entry) / pivot);
      store<f64>(entry, 0);
    }
  }

  /** x += t (column c from position p on) */
  @inline
  addColumn(c: i32, p: i32, t: f64, x: Vector): void {
    const offsets = this.offsets;
    SparseRow.axpy(
      t,
      offsets + ((<usize>p) << 2),
      offsets + ((<usize>this.length) << 2),
      this.address(c, p),
      x.pointer,
    );
  }

  /** (column c) . x */
  @inline
  dotColumn(c: i32, x: Vector): f64 {
    const start = this.offsets + ((<usize>c + 1) << 2);
    return SparseRow.dot(start, this.offsets + ((<usize>this.length) << 2), this.address(c, c + 1), x.pointer);
  }

  /** Forward substitution on x with the columns from `first` on. `work` holds zeros before and after. */
  substitute(first: i32, x: Vector, work: Vector): void {
    const width = this.width;
    if (width - first < 3) {
      for (let c = first; c < width; c++) this.addColumn(c, c + 1, -load<f64>(x.pointer + this.offsetAt(c)), x);
      return;
    }
    for (let c = first; c < width; c++) {
      const entry = x.pointer + this.offsetAt(c);
      work[c] = load<f64>(entry);
      store<f64>(entry, 0);
    }
    let c = first;
    for (; c + 4 <= width; c += 4) {
      for (let k = c; k < c + 3; k++)
        for (let p = k + 1; p < c + 4; p++) work[p] -= work[k] * load<f64>(this.address(k, p));
      this.subtractFour(c, c + 4, work);
    }
    for (; c < width; c++) axpy(-work[c], this.address(c, c + 1), work.address(c + 1), this.length - c - 1);
    this.scatter(first, work, x);
  }

  /** x -= (all columns from position p on) work[0, width), for p >= width. It leaves zeros in `work`. */
  subtractColumns(p: i32, x: Vector, work: Vector): void {
    const width = this.width;
    let c = 0;
    for (; c + 4 <= width; c += 4) this.subtractFour(c, p, work);
    for (; c < width; c++) axpy(-work[c], this.address(c, p), work.address(p), this.length - p);
    memory.fill(work.pointer, 0, (<usize>width) << 3);
    this.scatter(p, work, x);
  }

  /** work[p, length) -= (columns c to c + 3) work[c, c + 4) */
  private subtractFour(c: i32, p: i32, work: Vector): void {
    const t0 = f64x2.splat(work[c]);
    const t1 = f64x2.splat(work[c + 1]);
    const t2 = f64x2.splat(work[c + 2]);
    const t3 = f64x2.splat(work[c + 3]);
    let a0 = this.address(c, p);
    let a1 = this.address(c + 1, p);
    let a2 = this.address(c + 2, p);
    let a3 = this.address(c + 3, p);
    let y = work.address(p);
    const end = work.address(this.length);
    for (; end - y >= 64; y += 64, a0 += 64, a1 += 64, a2 += 64, a3 += 64) {
      const s0 = Pair.mulAdd(t0, v128.load(a0), f64x2.mul(t1, v128.load(a1)));
      const r0 = Pair.mulAdd(t2, v128.load(a2), f64x2.mul(t3, v128.load(a3)));
      v128.store(y, f64x2.sub(v128.load(y), f64x2.add(s0, r0)));
      const s1 = Pair.mulAdd(t0, v128.load(a0, 16), f64x2.mul(t1, v128.load(a1, 16)));
      const r1 = Pair.mulAdd(t2, v128.load(a2, 16), f64x2.mul(t3, v128.load(a3, 16)));
      v128.store(y, f64x2.sub(v128.load(y, 16), f64x2.add(s1, r1)), 16);
      const s2 = Pair.mulAdd(t0, v128.load(a0, 32), f64x2.mul(t1, v128.load(a1, 32)));
      const r2 = Pair.mulAdd(t2, v128.load(a2, 32), f64x2.mul(t3, v128.load(a3, 32)));
      v128.store(y, f64x2.sub(v128.load(y, 32), f64x2.add(s2, r2)), 32);
      const s3 = Pair.mulAdd(t0, v128.load(a0, 48), f64x2.mul(t1, v128.load(a1, 48)));
      const r3 = Pair.mulAdd(t2, v128.load(a2, 48), f64x2.mul(t3, v128.load(a3, 48)));
      v128.store(y, f64x2.sub(v128.load(y, 48), f64x2.add(s3, r3)), 48);
    }
    for (; end - y >= 16; y += 16, a0 += 16, a1 += 16, a2 += 16, a3 += 16) {
      const s = Pair.mulAdd(t0, v128.load(a0), f64x2.mul(t1, v128.load(a1)));
      const r = Pair.mulAdd(t2, v128.load(a2), f64x2.mul(t3, v128.load(a3)));
      v128.store(y, f64x2.sub(v128.load(y), f64x2.add(s, r)));
    }
    if (y < end) {
      const s = work[c] * load<f64>(a0) + work[c + 1] * load<f64>(a1);
      store<f64>(y, load<f64>(y) - (s + (work[c + 2] * load<f64>(a2) + work[c + 3] * load<f64>(a3))));
    }
  }

  /** Adds work[p, length) into x, and clears it. */
  private scatter(p: i32, work: Vector, x: Vector): void {
    const offsets = this.offsets;
    SparseRow.axpy(1, offsets + ((<usize>p) << 2), offsets + ((<usize>this.length) << 2), work.address(p), x.pointer);
    memory.fill(work.address(p), 0, (<usize>(this.length - p)) << 3);
  }
}
