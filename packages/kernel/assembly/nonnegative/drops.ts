import { Pair } from '../simd';
import { Vector } from '../vector';

/** What the best step along each coordinate takes off the objective: t (g_i - P_ii t / 2), t = min(x_i, g_i / P_ii). */
@final
export class Drops {
  /** 1 / P_ii, or 0 to freeze a variable whose column is zero. */
  readonly inverse: Vector;
  /** P_ii / 2 */
  readonly half: Vector;
  /** The coordinate with the largest drop, the lowest on ties, as of the last scan. */
  best: i32 = 0;
  largest: f64 = 0;

  constructor(
    readonly x: Vector,
    readonly g: Vector,
  ) {
    this.inverse = Vector.zeros(x.length);
    this.half = Vector.zeros(x.length);
  }

  setDiagonal(diagonal: Vector): void {
    for (let i = 0; i < diagonal.length; i++) {
      this.inverse[i] = diagonal[i] > f64.MIN_NORMAL_VALUE ? 1 / diagonal[i] : 0;
      this.half[i] = 0.5 * diagonal[i];
    }
  }

  /** Finds the best coordinate. */
  scan(): void {
    this.addAndScan(0, this.g.pointer);
  }

  /**
   * g += s times the dense column at this address, and the scan, in one pass. The loops keep only the largest drop and
   * the run of entries that holds it, which is then searched again.
   */
  addAndScan(s: f64, column: usize): void {
    const n = this.x.length;
    const ss = f64x2.splat(s);
    let x = this.x.pointer;
    let g = this.g.pointer;
    let inverse = this.inverse.pointer;
    let half = this.half.pointer;
    let largest = f64x2.splat(0);
    let run = x;
    for (const end = this.x.address(n & ~15); x < end; x += 128, g += 128, inverse += 128, half += 128, column += 128) {
      let slope = Pair.mulAdd(ss, v128.load(column), v128.load(g));
      v128.store(g, slope);
      let top = Drops.pair(slope, v128.load(x), v128.load(inverse), v128.load(half));
      slope = Pair.mulAdd(ss, v128.load(column, 16), v128.load(g, 16));
      v128.store(g, slope, 16);
      top = f64x2.pmax(top, Drops.pair(slope, v128.load(x, 16), v128.load(inverse, 16), v128.load(half, 16)));
      slope = Pair.mulAdd(ss, v128.load(column, 32), v128.load(g, 32));
      v128.store(g, slope, 32);
      top = f64x2.pmax(top, Drops.pair(slope, v128.load(x, 32), v128.load(inverse, 32), v128.load(half, 32)));
      slope = Pair.mulAdd(ss, v128.load(column, 48), v128.load(g, 48));
      v128.store(g, slope, 48);
      top = f64x2.pmax(top, Drops.pair(slope, v128.load(x, 48), v128.load(inverse, 48), v128.load(half, 48)));
      slope = Pair.mulAdd(ss, v128.load(column, 64), v128.load(g, 64));
      v128.store(g, slope, 64);
      top = f64x2.pmax(top, Drops.pair(slope, v128.load(x, 64), v128.load(inverse, 64), v128.load(half, 64)));
      slope = Pair.mulAdd(ss, v128.load(column, 80), v128.load(g, 80));
      v128.store(g, slope, 80);
      top = f64x2.pmax(top, Drops.pair(slope, v128.load(x, 80), v128.load(inverse, 80), v128.load(half, 80)));
      slope = Pair.mulAdd(ss, v128.load(column, 96), v128.load(g, 96));
      v128.store(g, slope, 96);
      top = f64x2.pmax(top, Drops.pair(slope, v128.load(x, 96), v128.load(inverse, 96), v128.load(half, 96)));
      slope = Pair.mulAdd(ss, v128.load(column, 112), v128.load(g, 112));
      v128.store(g, slope, 112);
      top = f64x2.pmax(top, Drops.pair(slope, v128.load(x, 112), v128.load(inverse, 112), v128.load(half, 112)));
      if (!v128.any_true(f64x2.gt(top, largest))) continue;
      largest = Drops.inBothLanes(top);
      run = x;
    }
    for (const end = this.x.address(n & ~1); x < end; x += 16, g += 16, inverse += 16, half += 16, column += 16) {
      const slope = Pair.mulAdd(ss, v128.load(column), v128.load(g));
      v128.store(g, slope);
      const top = Drops.pair(slope, v128.load(x), v128.load(inverse), v128.load(half));
      if (!v128.any_true(f64x2.gt(top, largest))) continue;
      largest = Drops.inBothLanes(top);
      run = x;
    }
    this.largest = f64x2.extract_lane(largest, 0);
    if (n & 1) {
      store<f64>(g, s * load<f64>(column) + load<f64>(g));
      const last = Drops.at(0, x, g, inverse, half);
      if (last > this.largest) {
        this.largest = last;
        this.best = n - 1;
        return;
      }
    }
    if (this.largest > 0) this.locate(run - this.x.pointer, largest);
  }

  /** The drop of the coordinate whose entries lie `offset` bytes into the vectors. */
  @inline
  static at(offset: usize, x: usize, g: usize, inverse: usize, half: usize): f64 {
    const slope = load<f64>(g + offset);
    const t = min(load<f64>(x + offset), slope * load<f64>(inverse + offset));
    return t * (slope - t * load<f64>(half + offset));
  }

  @inline
  private locate(offset: usize, largest: v128): void {
    const x = this.x.pointer;
    const g = this.g.pointer;
    const inverse = this.inverse.pointer;
    const half = this.half.pointer;
    let lanes = 0;
    for (; !lanes; offset += 16) {
      const drops = Drops.pair(
        v128.load(g + offset),
        v128.load(x + offset),
        v128.load(inverse + offset),
        v128.load(half + offset),
      );
      lanes = i64x2.bitmask(f64x2.eq(drops, largest));
    }
    this.best = <i32>(offset >> 3) - 2 + ctz(lanes);
  }

  @inline
  private static pair(slope: v128, x: v128, inverse: v128, half: v128): v128 {
    const t = f64x2.pmin(x, f64x2.mul(slope, inverse));
    return f64x2.mul(t, f64x2.sub(slope, f64x2.mul(t, half)));
  }

  /** The larger lane, or the one that is a number. */
  @inline
  private static inBothLanes(pair: v128): v128 {
    const first = f64x2.extract_lane(pair, 0);
    const second = f64x2.extract_lane(pair, 1);
    return f64x2.splat(second > first || isNaN(first) ? second : first);
  }
}
