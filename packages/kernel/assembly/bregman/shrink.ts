import { Pair } from '../simd';
import { Vector } from '../vector';

/** The soft threshold S(d) = sign(d) max(|d| - lam, 0), alone and fused into products. `high` is lam, `low` is -lam. */
export class Shrink {
  @inline
  static pair(d: v128, low: v128, high: v128): v128 {
    return f64x2.sub(d, f64x2.pmin(f64x2.pmax(d, low), high));
  }

  /** row . S(d) for a sparse row, given as in `SparseRow`. */
  @inline
  static sparseDot(c: usize, end: usize, v: usize, d: usize, low: v128, high: v128): f64 {
    let sum = f64x2.splat(0);
    for (const last = end - 4; c < last; c += 8, v += 16) {
      const gathered = v128.load64_lane(d + load<u32>(c, 4), v128.load64_zero(d + load<u32>(c)), 1);
      sum = Pair.mulAdd(Shrink.pair(gathered, low, high), v128.load(v), sum);
    }
    if (c < end)
      sum = Pair.mulAdd(Shrink.pair(v128.load64_zero(d + load<u32>(c)), low, high), v128.load64_zero(v), sum);
    return Pair.sum(sum);
  }

  /** row . S(d) for a dense row of n entries. */
  static denseDot(row: usize, d: usize, n: i32, low: v128, high: v128): f64 {
    let sum = f64x2.splat(0);
    for (const end = d + ((<usize>(n & ~7)) << 3); d < end; d += 64, row += 64) {
      sum = f64x2.add(sum, f64x2.mul(v128.load(row), Shrink.pair(v128.load(d), low, high)));
      sum = f64x2.add(sum, f64x2.mul(v128.load(row, 16), Shrink.pair(v128.load(d, 16), low, high)));
      sum = f64x2.add(sum, f64x2.mul(v128.load(row, 32), Shrink.pair(v128.load(d, 32), low, high)));
      sum = f64x2.add(sum, f64x2.mul(v128.load(row, 48), Shrink.pair(v128.load(d, 48), low, high)));
    }
    for (const end = d + ((<usize>(n & 7)) << 3); d < end; d += 8, row += 8) {
      sum = Pair.mulAdd(v128.load64_zero(row), Shrink.pair(v128.load64_zero(d), low, high), sum);
    }
    return Pair.sum(sum);
  }

  /** x = S(d) */
  static all(d: Vector, lam: f64, x: Vector): void {
    const low = f64x2.splat(-lam);
    const high = f64x2.splat(lam);
    let from = d.pointer;
    let to = x.pointer;
    for (const end = d.address(d.length & ~7); from < end; from += 64, to += 64) {
      v128.store(to, Shrink.pair(v128.load(from), low, high));
      v128.store(to, Shrink.pair(v128.load(from, 16), low, high), 16);
      v128.store(to, Shrink.pair(v128.load(from, 32), low, high), 32);
      v128.store(to, Shrink.pair(v128.load(from, 48), low, high), 48);
    }
    for (const end = d.address(d.length); from < end; from += 8, to += 8) {
      v128.store64_lane(to, Shrink.pair(v128.load64_zero(from), low, high), 0);
    }
  }

  /** x = S(s u + z) */
  static combination(s: f64, u: Vector, z: Vector, lam: f64, x: Vector): void {
    const low = f64x2.splat(-lam);
    const high = f64x2.splat(lam);
    const ss = f64x2.splat(s);
    let p = u.pointer;
    let q = z.pointer;
    let to = x.pointer;
    for (const end = u.address(u.length & ~7); p < end; p += 64, q += 64, to += 64) {
      v128.store(to, Shrink.pair(Pair.mulAdd(ss, v128.load(p), v128.load(q)), low, high));
      v128.store(to, Shrink.pair(Pair.mulAdd(ss, v128.load(p, 16), v128.load(q, 16)), low, high), 16);
      v128.store(to, Shrink.pair(Pair.mulAdd(ss, v128.load(p, 32), v128.load(q, 32)), low, high), 32);
      v128.store(to, Shrink.pair(Pair.mulAdd(ss, v128.load(p, 48), v128.load(q, 48)), low, high), 48);
    }
    for (const end = u.address(u.length); p < end; p += 8, q += 8, to += 8) {
      v128.store64_lane(to, Shrink.pair(Pair.mulAdd(ss, v128.load64_zero(p), v128.load64_zero(q)), low, high), 0);
    }
  }
}
