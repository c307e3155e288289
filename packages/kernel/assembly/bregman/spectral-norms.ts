import * as blas from '../blas';
import { RowGram } from '../dense/row-gram';
import { SymmetricEigen } from '../dense/symmetric-eigen';
import { Random } from '../random';
import { Vector } from '../vector';
import { RowBlocks } from './row-blocks';

/** Past this many rows, a Gram matrix and its eigenvalues cost more than the Lanczos steps. */
const MOST_ROWS_BY_GRAM = 256;
// Lanczos approaches from below, and a low figure makes steps too long. From a random start, the chance that k steps
// fall short by a share e is under 1.65 sqrt(rows) exp(-sqrt(e) (2k - 1)) (Kuczynski and Wozniakowski, 1992).
const LANCZOS_STEPS = 100;
const LANCZOS_MARGIN = 1.01;

/** The squared spectral norms of the blocks: exact up to 256 rows, and at most 1% too large beyond. */
@final
export class SpectralNorms {
  private readonly products: RowGram;
  private readonly eigen: SymmetricEigen;
  private readonly gram: Vector;
  /** Room for two Lanczos vectors and the image of one. */
  private readonly current: Vector;
  private readonly previous: Vector;
  private readonly image: Vector;

  constructor(private readonly blocks: RowBlocks) {
    const order = min(blocks.tallest, MOST_ROWS_BY_GRAM);
    this.products = new RowGram(blocks.A);
    this.eigen = new SymmetricEigen(order);
    this.gram = Vector.zeros(order * order);
    const isTall = blocks.tallest > MOST_ROWS_BY_GRAM;
    this.current = Vector.zeros(isTall ? blocks.tallest : 0);
    this.previous = Vector.zeros(isTall ? blocks.tallest : 0);
    this.image = Vector.zeros(isTall ? blocks.A.cols : 0);
  }

  /** A new vector of |A_I|_2^2. */
  static squared(blocks: RowBlocks): Vector {
    if (blocks.tallest == 1) return blocks.frobeniusNormsSquared();
    const finder = new SpectralNorms(blocks);
    const norms = Vector.zeros(blocks.count);
    for (let k = 0; k < blocks.count; k++) norms[k] = finder.atLeast(k, 0);
    return norms;
  }

  /** The largest |A_I|_2^2 / |A_I|_F^2 over the blocks that are not empty, and at least `floor`. */
  static largestShare(blocks: RowBlocks, frobenius: Vector, floor: f64): f64 {
    if (blocks.tallest == 1) return 1;
    const finder = new SpectralNorms(blocks);
    // The last block may be short, which raises its share; starting there lets more of the others be passed over.
    for (let k = blocks.count - 1; k >= 0; k--) {
      if (frobenius[k] > 0) floor = max(floor, finder.atLeast(k, floor * frobenius[k]) / frobenius[k]);
    }
    return min(floor, 1);
  }

  /** max(floor, |A_k|_2^2) */
  private atLeast(k: i32, floor: f64): f64 {
    this.blocks.select(k);
    const rows = this.blocks.end - this.blocks.first;
    if (rows > MOST_ROWS_BY_GRAM) return max(floor, LANCZOS_MARGIN * this.lanczos(rows));
    this.products.lowerTriangle(this.blocks.first, rows, this.gram);
    if (floor > 0 && this.gershgorinBound(rows) <= floor) return floor;
    return max(floor, this.eigen.largest(this.gram, rows));
  }

  private gershgorinBound(n: i32): f64 {
    const gram = this.gram;
    let bound = 0.0;
    for (let i = 0; i < n; i++) {
      let sum = 0.0;
      for (let p = gram.address(i * n), end = gram.address(i * n + i); p < end; p += 8) sum += abs(load<f64>(p));
      for (let p = i * n + i; p < n * n; p += n) sum += abs(gram[p]);
      bound = max(bound, sum);
    }
    return bound;
  }

  /** The top Ritz value of A_I A_I^T. */
  private lanczos(rows: i32): f64 {
    const blocks = this.blocks;
    const w = blocks.coefficients.pointer;
    const q = this.current;
    const previous = this.previous;
    const image = this.image;
    const T = this.gram;
    const random = new Random(1);
    T.clear();
    q.clear();
    previous.clear();
    for (let i = 0; i < rows; i++) q[i] = random.normal();
    q.scale(1 / q.norm());
    for (let k = 0, beta = 0.0; k < LANCZOS_STEPS; k++) {
      memory.copy(w, q.pointer, (<usize>rows) << 3);
      image.clear();
      blocks.addTransposed(image);
      blocks.multiply(1, image);
      const alpha = image.normSquared();
      T[k * LANCZOS_STEPS + k] = alpha;
      if (k > 0) T[k * LANCZOS_STEPS + k - 1] = beta;
      blas.axpy(-alpha, q.pointer, w, rows);
      beta = Math.sqrt(blas.axpby(1, w, -beta, previous.pointer, rows));
      if (beta <= f64.EPSILON * alpha) break;
      previous.scale(1 / beta);
      q.swap(previous);
    }
    return this.eigen.largest(T, LANCZOS_STEPS);
  }
}
