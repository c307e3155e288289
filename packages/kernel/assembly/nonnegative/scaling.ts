/** 1 for a size within 2^±64, and otherwise the power of four that brings it near 1. Scaling by it rounds nothing. */
export function rangeFactor(size: f64): f64 {
  const exponent = <i32>(reinterpret<u64>(size) >> 52) - 1023;
  if (size == 0 || abs(exponent) <= 64) return 1;
  return reinterpret<f64>((<u64>(1023 - (max(exponent, -1022) & ~1))) << 52);
}
