import { SinglyConstrained } from '../singly/program';
import { Vector } from '../vector';

/** The coordinate that every pair of a sweep shares. It must stay far from its bounds, as measured by D. */
@final
export class Pivot {
  /** -1 until it is first chosen. */
  index: i32 = -1;
  /** A free variable is the pivot for good: the one with the least Lipschitz constant. */
  private isFixed: bool = false;

  constructor(
    private readonly program: SinglyConstrained,
    L: Vector,
    private readonly tau: f64,
  ) {
    for (let i = 0; i < program.n; i++) {
      if (this.distance(i) < Infinity || (this.isFixed && abs(L[i]) >= abs(L[this.index]))) continue;
      this.index = i;
      this.isFixed = true;
    }
  }

  /** Keeps the pivot if D_j >= tau max D, and otherwise takes the argmax. False if every variable is at a bound. */
  update(): bool {
    if (this.isFixed) return true;
    const largest = this.largestDistance();
    if (this.index < 0 || this.distance(this.index) < this.tau * largest) {
      let j = 0;
      while (j < this.program.n - 1 && this.distance(j) < largest) j++;
      this.index = j;
    }
    return largest > 0;
  }

  @inline
  private distance(i: i32): f64 {
    const program = this.program;
    return min(program.x[i] - program.lower[i], program.upper[i] - program.x[i]);
  }

  private largestDistance(): f64 {
    const n = this.program.n;
    const x = this.program.x.pointer;
    const lower = this.program.lower.pointer;
    const upper = this.program.upper.pointer;
    let largest = f64x2.splat(this.distance(n - 1));
    for (let k: usize = 0, end = (<usize>(n & ~1)) << 3; k < end; k += 16) {
      const values = v128.load(x + k);
      const distances = f64x2.pmin(f64x2.sub(values, v128.load(lower + k)), f64x2.sub(v128.load(upper + k), values));
      largest = f64x2.pmax(largest, distances);
    }
    return max(f64x2.extract_lane(largest, 0), f64x2.extract_lane(largest, 1));
  }
}
