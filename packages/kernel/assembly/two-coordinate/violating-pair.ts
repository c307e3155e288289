import { SinglyConstrained } from '../singly/program';
import { Vector } from '../vector';

/** The least derivative among the variables that can rise, and the greatest among those that can fall. */
@final
export class ViolatingPair {
  up: i32 = 0;
  down: i32 = 0;
  lowest: f64 = Infinity;
  highest: f64 = -Infinity;
  private readonly x: Vector;
  private readonly lower: Vector;
  private readonly upper: Vector;

  constructor(program: SinglyConstrained) {
    this.x = program.x;
    this.lower = program.lower;
    this.upper = program.upper;
  }

  /** G_max - G_min over the derivatives seen since `clear`. */
  @inline
  get violation(): f64 {
    return this.highest - this.lowest;
  }

  clear(): void {
    this.lowest = Infinity;
    this.highest = -Infinity;
  }

  see(i: i32, derivative: f64): void {
    if (derivative < this.lowest && this.x[i] < this.upper[i]) {
      this.lowest = derivative;
      this.up = i;
    }
    if (derivative > this.highest && this.x[i] > this.lower[i]) {
      this.highest = derivative;
      this.down = i;
    }
  }

  /** Finds the pair from a whole gradient, and returns its violation. */
  find(g: Vector): f64 {
    this.clear();
    const gradient = g.pointer;
    const x = this.x.pointer;
    const lower = this.lower.pointer;
    const upper = this.upper.pointer;
    let lowest = f64x2.splat(Infinity);
    let highest = f64x2.splat(-Infinity);
    for (let k: usize = 0, end = (<usize>(g.length & ~1)) << 3; k < end; k += 16) {
      const derivatives = v128.load(gradient + k);
      const values = v128.load(x + k);
      const isLower = v128.and(f64x2.lt(derivatives, lowest), f64x2.lt(values, v128.load(upper + k)));
      const isHigher = v128.and(f64x2.gt(derivatives, highest), f64x2.gt(values, v128.load(lower + k)));
      if (!v128.any_true(v128.or(isLower, isHigher))) continue;
      const i = <i32>(k >> 3);
      this.see(i, g[i]);
      this.see(i + 1, g[i + 1]);
      lowest = f64x2.splat(this.lowest);
      highest = f64x2.splat(this.highest);
    }
    if (g.length & 1) this.see(g.length - 1, g[g.length - 1]);
    return this.violation;
  }
}
