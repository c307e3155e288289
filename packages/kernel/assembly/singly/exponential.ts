import { Pair } from '../simd';

/** Adding it rounds a double to a whole number, which is then the low bits of the sum. */
const ROUNDER: f64 = 6755399441055744;
/** log(2) in two parts, the first short enough for its multiples to be exact. */
const LOG_2_HIGH: f64 = 0.6931471803691238;
const LOG_2_LOW: f64 = 1.9082149292705877e-10;
/** exp of this is 5e-131: nothing beside 1, and its products stay clear of slow subnormal numbers. */
const LOWEST_EXPONENT: f64 = -300;

/**
 * x_i = exp(factor x_i) for the pairs of doubles from `x` up to `end`, where factor x_i <= 0. It takes out a power of 2
 * and uses the (6, 6) Pade approximant on the rest, whose own error is below 1e-18.
 */
export function exponentiate(factor: f64, x: usize, end: usize): void {
  const scale = f64x2.splat(factor);
  const lowest = f64x2.splat(LOWEST_EXPONENT);
  const log2e = f64x2.splat(Math.LOG2E);
  const rounder = f64x2.splat(ROUNDER);
  const high = f64x2.splat(-LOG_2_HIGH);
  const low = f64x2.splat(-LOG_2_LOW);
  const c0 = f64x2.splat(665280);
  const c1 = f64x2.splat(332640);
  const c2 = f64x2.splat(75600);
  const c3 = f64x2.splat(10080);
  const c4 = f64x2.splat(840);
  const c5 = f64x2.splat(42);
  for (; x < end; x += 16) {
    const z = f64x2.pmax(lowest, f64x2.mul(scale, v128.load(x)));
    const rounded = Pair.mulAdd(z, log2e, rounder);
    const k = f64x2.sub(rounded, rounder);
    const r = Pair.mulAdd(k, low, Pair.mulAdd(k, high, z));
    const square = f64x2.mul(r, r);
    const even = Pair.mulAdd(Pair.mulAdd(f64x2.add(square, c4), square, c2), square, c0);
    const odd = f64x2.mul(r, Pair.mulAdd(Pair.mulAdd(c5, square, c3), square, c1));
    v128.store(x, i64x2.add(f64x2.div(f64x2.add(even, odd), f64x2.sub(even, odd)), i64x2.shl(rounded, 52)));
  }
}
