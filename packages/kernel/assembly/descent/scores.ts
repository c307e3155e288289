import { Matrix } from '../matrix';
import { Pair } from '../simd';
import { Vector } from '../vector';
import { Block } from './block';

/** Zeros that go on past the end to a multiple of 8, so that a pass over them needs no remainder loop. */
export function paddedZeros(length: i32): Vector {
  return Vector.zeros((length + 7) & ~7).view(0, length);
}

/** What a column is chosen by. */
export const enum Score {
  /** s_j^2 */
  Plain = 0,
  /** s_j^2 / |A_j|^2 */
  Scaled = 1,
}

/** The scores of a gradient s, which must be padded, and the choice of columns by them. */
@final
export class Scores {
  /** Scaled: 1 / |A_j|^2, or 0 for an empty column. Plain: ones. */
  readonly weights: Vector;
  /** The largest score, as of the last `update`. */
  top: f64 = 0;
  /** s . s, as of the last `update`. */
  gradient: f64 = 0;
  private readonly scores: Vector;
  /** Scaled: |A|_F^2. Plain: n. */
  private readonly total: f64;

  constructor(
    columns: Matrix,
    private readonly s: Vector,
    kind: Score,
  ) {
    const weights = paddedZeros(s.length);
    let total = <f64>s.length;
    if (kind == Score.Scaled) {
      const norms = columns.rowNormsSquared();
      weights.copyFrom(norms.reciprocals());
      total = norms.sum();
    } else weights.fill(1);
    this.weights = weights;
    this.scores = paddedZeros(s.length);
    this.total = total;
  }

  /** |s|^2 / |A|_F^2 for scaled scores, and |s|^2 / n for plain ones. */
  get mean(): f64 {
    return this.gradient / this.total;
  }

  /** theta top + (1 - theta) mean */
  greedyBar(theta: f64): f64 {
    return theta * this.top + (1 - theta) * this.mean;
  }

  update(): void {
    let top = f64x2.splat(0);
    let sum = top;
    let s = this.s.pointer;
    let w = this.weights.pointer;
    let to = this.scores.pointer;
    for (const end = this.s.address(this.s.length); s < end; s += 64, w += 64, to += 64) {
      let a = Scores.square(v128.load(s));
      let b = Scores.square(v128.load(s, 16));
      let c = Scores.square(v128.load(s, 32));
      let d = Scores.square(v128.load(s, 48));
      sum = f64x2.add(sum, f64x2.add(f64x2.add(a, b), f64x2.add(c, d)));
      a = f64x2.mul(a, v128.load(w));
      v128.store(to, a);
      b = f64x2.mul(b, v128.load(w, 16));
      v128.store(to, b, 16);
      c = f64x2.mul(c, v128.load(w, 32));
      v128.store(to, c, 32);
      d = f64x2.mul(d, v128.load(w, 48));
      v128.store(to, d, 48);
      top = f64x2.pmax(top, f64x2.pmax(f64x2.pmax(a, b), f64x2.pmax(c, d)));
    }
    this.top = max(f64x2.extract_lane(top, 0), f64x2.extract_lane(top, 1));
    this.gradient = Pair.sum(sum);
  }

  /** Fills the block with the columns whose score is positive and reaches the bar, each with its s_j. */
  collect(bar: f64, block: Block): void {
    // When scores tie, rounding can lift a mean above the largest of them.
    const bars = f64x2.splat(max(min(bar, this.top), f64.MIN_VALUE));
    const first = this.scores.pointer;
    block.size = 0;
    for (let p = first, end = this.scores.address(this.scores.length); p < end; p += 64) {
      const low = i16x8.narrow_i32x4_s(f64x2.ge(v128.load(p), bars), f64x2.ge(v128.load(p, 16), bars));
      const high = i16x8.narrow_i32x4_s(f64x2.ge(v128.load(p, 32), bars), f64x2.ge(v128.load(p, 48), bars));
      for (let hits = i16x8.bitmask(i16x8.narrow_i32x4_s(low, high)); hits != 0; hits &= hits - 1) {
        const j = <i32>((p - first) >> 3) + ctz(hits);
        block.push(j, this.s[j]);
      }
    }
  }

  @inline
  private static square(pair: v128): v128 {
    return f64x2.mul(pair, pair);
  }
}
