import { SymmetricEigen } from '../dense/symmetric-eigen';
import { skip } from '../status';
import { Vector } from '../vector';
import { Pseudoinverse } from './pseudoinverse';

const MOST_VECTORS = 2048;

/** The projection of an unknown vector onto the span of q known ones, from its inner products with them. */
@final
export class BestCombination {
  /** The caller fills these two. */
  readonly vectors: StaticArray<Vector>;
  readonly products: Vector;
  private readonly weights: Vector;
  private readonly gram: Vector;
  private readonly eigen: SymmetricEigen;
  private readonly pseudoinverse: Pseudoinverse;

  constructor(q: i32, n: i32) {
    if (q > MOST_VECTORS) skip('the weights of more than 2048 blocks are too dear to find in each cycle');
    const vectors = new StaticArray<Vector>(q);
    for (let s = 0; s < q; s++) vectors[s] = Vector.zeros(n);
    this.vectors = vectors;
    this.products = Vector.zeros(q);
    this.weights = Vector.zeros(q);
    this.gram = Vector.zeros(q * q);
    this.eigen = new SymmetricEigen(q);
    this.pseudoinverse = new Pseudoinverse(q);
  }

  /** Finds the weights, and returns the projection's squared norm. That is not finite if a product overflowed. */
  solve(cutoff: f64): f64 {
    const vectors = this.vectors;
    const q = vectors.length;
    for (let s = 0; s < q; s++) for (let t = 0; t <= s; t++) this.gram[s * q + t] = vectors[s].dot(vectors[t]);
    if (!this.pseudoinverse.factor(this.gram, cutoff, this.eigen)) return f64.NaN;
    this.weights.copyFrom(this.products);
    this.pseudoinverse.apply(this.weights);
    return this.weights.dot(this.products);
  }

  /** y += the projection */
  addTo(y: Vector): void {
    for (let s = 0; s < this.vectors.length; s++) y.axpy(this.weights[s], this.vectors[s]);
  }
}
