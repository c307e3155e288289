// biome-ignore-all lint/correctness/noPrecisionLoss: these literals are u64 in AssemblyScript
import { Indices } from './indices';

/** SplitMix64 (Steele, Lea and Flood, OOPSLA 2014). Its one word of state keeps a draw cheap beside a sparse row step. */
@final
export class Random {
  private spare: f64 = 0;
  private hasSpare: bool = false;

  constructor(private state: u64) {}

  @inline
  bits(): u64 {
    let z = this.state + 0x9e3779b97f4a7c15;
    this.state = z;
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
    z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
    return z ^ (z >> 31);
  }

  /** Uniform on [0, 1), with 53 random bits. */
  @inline
  uniform(): f64 {
    return <f64>(<i64>(this.bits() >> 11)) * (1.0 / 9007199254740992.0);
  }

  /** Uniform on 0..n-1: floor(n u / 2^64) for 64 random bits u, so the bias is below n / 2^64. */
  @inline
  below(n: i32): i32 {
    const u = this.bits();
    return <i32>(((u >> 32) * <u64>n + ((<u64>(<u32>u) * <u64>n) >> 32)) >> 32);
  }

  /** Standard normal, by Marsaglia's polar method. */
  normal(): f64 {
    this.hasSpare = !this.hasSpare;
    if (!this.hasSpare) return this.spare;
    let u: f64;
    let v: f64;
    let radius: f64;
    do {
      u = 2 * this.uniform() - 1;
      v = 2 * this.uniform() - 1;
      radius = u * u + v * v;
    } while (radius >= 1 || radius == 0);
    const factor = Math.sqrt((-2 * Math.log(radius)) / radius);
    this.spare = v * factor;
    return u * factor;
  }

  /** Fisher-Yates, in place. */
  shuffle(items: Indices): void {
    for (let i = items.length - 1; i > 0; i--) {
      const j = this.below(i + 1);
      const item = items[i];
      items[i] = items[j];
      items[j] = item;
    }
  }
}
