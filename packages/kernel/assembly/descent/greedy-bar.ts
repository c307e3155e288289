import { Matrix } from '../matrix';
import { Pair } from '../simd';
import { Vector } from '../vector';

/**
 * The greedy choice of columns: those whose score s_j^2 / |A_j|^2 reaches
 * theta max_k score_k + (1 - theta) |s|^2 / |A|_F^2.
 */
@final
export class GreedyBar {
  /** 1 / |A_j|^2, or 0 for an empty column. */
  readonly inverseNorms: Vector;
  /** As of the last `update`. */
  readonly scores: Vector;
  private readonly frobeniusSquared: f64;

  constructor(
    columns: Matrix,
    private readonly theta: f64,
  ) {
    const norms = columns.rowNormsSquared();
    this.inverseNorms = norms.reciprocals();
    this.scores = Vector.zeros(norms.length);
    this.frobeniusSquared = norms.sum();
  }

  /** Scores s and returns the bar, which the best column always reaches. */
  update(s: Vector): f64 {
    let best = f64x2.splat(0);
    let squares = best;
    let from = s.pointer;
    let weight = this.inverseNorms.pointer;
    let to = this.scores.pointer;
    for (const end = s.address(s.length & ~1); from < end; from += 16, weight += 16, to += 16) {
      const square = f64x2.mul(v128.load(from), v128.load(from));
      const score = f64x2.mul(square, v128.load(weight));
      v128.store(to, score);
      best = f64x2.pmax(best, score);
      squares = f64x2.add(squares, square);
    }
    let top = max(f64x2.extract_lane(best, 0), f64x2.extract_lane(best, 1));
    let gradient = Pair.sum(squares);
    if (s.length & 1) {
      const square = load<f64>(from) * load<f64>(from);
      store<f64>(to, square * load<f64>(weight));
      top = max(top, load<f64>(to));
      gradient += square;
    }
    return min(this.theta * top + ((1 - this.theta) * gradient) / this.frobeniusSquared, top);
  }
}
