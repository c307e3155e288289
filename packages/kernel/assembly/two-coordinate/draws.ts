// biome-ignore-all lint/correctness/noPrecisionLoss: these literals are u64 in AssemblyScript

/**
 * Random indices for loops in which most turns end after a comparison, so that `Random.below` would be much of their
 * cost. The state is a local variable, seeded from `Random.bits` for each sweep, under Knuth's 64-bit congruence.
 */
export class Draws {
  @inline
  static next(state: u64): u64 {
    return state * 6364136223846793005 + 1442695040888963407;
  }

  /** Uniform on 0..n-1, from the state's high word. */
  @inline
  static below(state: u64, n: i32): i32 {
    return <i32>(((state >> 32) * <u64>(<u32>n)) >> 32);
  }
}
