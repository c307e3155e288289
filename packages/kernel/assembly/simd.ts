/** Shorthands for pairs of doubles. They are static methods because those can be forced inline. */
export class Pair {
  @inline
  static sum(pair: v128): f64 {
    return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
  }

  /** a b + c, rounded twice: a fused multiply-add would differ between processors. */
  @inline
  static mulAdd(a: v128, b: v128, c: v128): v128 {
    return f64x2.add(f64x2.mul(a, b), c);
  }
}
