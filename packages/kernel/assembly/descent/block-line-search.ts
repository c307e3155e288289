import { stationary } from '../residual-test';
import { Status } from '../status';
import { Vector } from '../vector';
import { GreedyDescent } from './greedy-descent';

/** An exact line search along eta, which is s on the chosen columns and zero elsewhere, with heavy-ball momentum. */
@final
export class BlockLineSearch {
  /** A^T A eta */
  private readonly w: Vector;
  /** The last move p = x - x_prev, and q = A^T A p. Both are empty without momentum. */
  private readonly p: Vector;
  private readonly q: Vector;

  constructor(
    private readonly descent: GreedyDescent,
    private readonly beta: f64,
  ) {
    const n = descent.x.length;
    this.w = Vector.zeros(n);
    this.p = Vector.zeros(beta > 0 ? n : 0);
    this.q = Vector.zeros(beta > 0 ? n : 0);
  }

  /** Searches along the descent's block, and ends the step. */
  move(): Status {
    const descent = this.descent;
    const eta = descent.block;
    const w = this.w;
    w.clear();
    descent.gram.addProduct(eta, 1, w);

    let slope = 0.0; // eta . s = eta . eta
    let curvature = 0.0; // |A eta|^2
    for (let k = 0; k < eta.size; k++) {
      const entry = eta.d[k];
      slope += entry * entry;
      curvature += entry * w[eta.columns[k]];
    }
    if (curvature <= 0) return stationary();
    const alpha = slope / curvature;

    if (this.beta > 0) {
      this.p.scale(this.beta);
      eta.addTo(alpha, this.p);
      this.q.axpby(alpha, w, this.beta);
      descent.x.axpy(1, this.p);
      descent.s.axpy(-1, this.q);
    } else {
      eta.addTo(alpha, descent.x);
      descent.s.axpy(-alpha, w);
    }
    return descent.finishStep();
  }
}
