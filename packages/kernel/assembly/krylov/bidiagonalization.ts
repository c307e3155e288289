import { LinearSystem } from '../linear-system';
import { Matrix } from '../matrix';
import { Vector } from '../vector';

/**
 * Golub-Kahan bidiagonalization from r = b - A x:  beta u = A v - alpha u,  alpha v = A^T u - beta v.
 * The vectors are kept as beta u and alpha v, so no pass is spent on normalising and both products share one pass over A.
 */
@final
export class Bidiagonalization {
  alpha: f64;
  beta: f64;
  /** alpha v */
  readonly scaledV: Vector;
  private readonly scaledU: Vector;
  private readonly product: Vector;
  private readonly A: Matrix;

  constructor(system: LinearSystem) {
    const A = system.A;
    const u = Vector.zeros(A.rows);
    const v = Vector.zeros(A.cols);
    const beta = Math.sqrt(A.multiplyBothWays(-1, system.x, 1, system.b, u, v));
    if (beta > 0) v.scale(1 / beta);
    this.A = A;
    this.scaledU = u;
    this.scaledV = v;
    this.product = Vector.zeros(A.cols);
    this.beta = beta;
    this.alpha = v.norm();
  }

  /** A new vector that holds v. */
  unitV(): Vector {
    const v = this.scaledV.clone();
    if (this.alpha > 0) v.scale(1 / this.alpha);
    return v;
  }

  /** Needs alpha > 0. It leaves alpha = 0 when the Krylov space is exhausted. */
  next(): void {
    const alpha = this.alpha;
    const u = this.scaledU;
    const beta = Math.sqrt(this.A.multiplyBothWays(1 / alpha, this.scaledV, -alpha / this.beta, u, u, this.product));
    this.beta = beta;
    this.alpha = beta > 0 ? Math.sqrt(this.scaledV.axpby(1 / beta, this.product, -beta / alpha)) : 0;
  }
}
