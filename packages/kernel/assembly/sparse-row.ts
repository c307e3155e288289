import { Pair } from './simd';

/**
 * The inner loops over one sparse row. `c` and `end` bound the row's column entries and `v` is its first value.
 * A column entry is the byte offset 8 j, so that a gather needs no shift.
 */
export class SparseRow {
  /** row . x */
  @inline
  static dot(c: usize, end: usize, v: usize, x: usize): f64 {
    let sum = 0.0;
    if (end - c >= 16) {
      let pair = f64x2.splat(0);
      const last = end - 16;
      do {
        const x0 = v128.load64_lane(x + load<u32>(c, 4), v128.load64_zero(x + load<u32>(c)), 1);
        const x1 = v128.load64_lane(x + load<u32>(c, 12), v128.load64_zero(x + load<u32>(c, 8)), 1);
        pair = f64x2.add(pair, Pair.mulAdd(x0, v128.load(v), f64x2.mul(x1, v128.load(v, 16))));
        v += 32;
        c += 16;
      } while (c <= last);
      sum = Pair.sum(pair);
    }
    if (end - c >= 8) {
      sum += load<f64>(x + load<u32>(c)) * load<f64>(v) + load<f64>(x + load<u32>(c, 4)) * load<f64>(v, 8);
      v += 16;
      c += 8;
    }
    return c < end ? sum + load<f64>(x + load<u32>(c)) * load<f64>(v) : sum;
  }

  /** y += a row */
  @inline
  static axpy(a: f64, c: usize, end: usize, v: usize, y: usize): void {
    for (; end - c >= 16; c += 16, v += 32) {
      SparseRow.add(y + load<u32>(c), a * load<f64>(v));
      SparseRow.add(y + load<u32>(c, 4), a * load<f64>(v, 8));
      SparseRow.add(y + load<u32>(c, 8), a * load<f64>(v, 16));
      SparseRow.add(y + load<u32>(c, 12), a * load<f64>(v, 24));
    }
    if (end - c >= 8) {
      SparseRow.add(y + load<u32>(c), a * load<f64>(v));
      SparseRow.add(y + load<u32>(c, 4), a * load<f64>(v, 8));
      v += 16;
      c += 8;
    }
    if (c < end) SparseRow.add(y + load<u32>(c), a * load<f64>(v));
  }

  @inline
  private static add(address: usize, value: f64): void {
    store<f64>(address, load<f64>(address) + value);
  }
}
