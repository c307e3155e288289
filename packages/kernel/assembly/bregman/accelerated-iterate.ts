import { Vector } from '../vector';
import { BlockSampler } from './block-sampler';
import { PairedImages } from './paired-images';
import { SparseSystem } from './sparse-system';

/** The factor s shrinks at every step. Below this it is multiplied into u, long before u could overflow. */
const SMALLEST_FACTOR = 1e-60;

/** The theta after this one: the root of (1 - next) / next^2 = 1 / theta^2. */
export function nextTheta(theta: f64): f64 {
  return 0.5 * theta * (Math.sqrt(theta * theta + 4) - theta);
}

/**
 * The dual vectors y and z of accelerated coordinate descent. It keeps y = s u + z, so that mixing y with z changes only
 * the number s, and a step costs the nonzeros of its block (after Fercoq and Richtarik, SIAM J. Optim. 25, 2015).
 */
@final
export class AcceleratedIterate {
  /** y and d0 + A^T y, as of the last `form`. */
  readonly y: Vector;
  readonly d: Vector;
  private s: f64 = 1;
  /** u and z, interleaved. */
  private readonly duals: Vector;
  private readonly images: PairedImages;

  constructor(
    private readonly system: SparseSystem,
    private readonly sampler: BlockSampler,
  ) {
    const images = new PairedImages(sampler.blocks, system.lam);
    images.reset(system.start);
    this.y = Vector.zeros(system.A.rows);
    this.d = Vector.zeros(system.A.cols);
    this.duals = Vector.zeros(2 * system.A.rows);
    this.images = images;
  }

  /** v = (1 - theta) y + theta z; g = (A_I S(A^T v) - b_I) / L_I; y = v - g and z -= g / (M theta), on a random block I. */
  step(theta: f64): void {
    this.s *= 1 - theta;
    if (this.s < SMALLEST_FACTOR) this.absorbFactor();
    this.images.residual(this.s, this.system.b, this.sampler.draw());

    const zRate = 1 / (this.sampler.count * theta);
    const rates = f64x2((1 - zRate) / this.s, zRate);
    this.images.add(rates);
    const blocks = this.sampler.blocks;
    let g = blocks.coefficients.pointer;
    for (
      let p = this.duals.address(2 * blocks.first), end = this.duals.address(2 * blocks.end);
      p < end;
      p += 16, g += 8
    ) {
      PairedImages.accumulate(p, rates, v128.load64_splat(g));
    }
  }

  /** Sums up `y` and `d`. */
  form(): void {
    this.images.combine(this.s, this.d);
    for (let i = 0; i < this.y.length; i++) this.y[i] = this.s * this.duals[2 * i] + this.duals[2 * i + 1];
  }

  /** Starts again with z = y, from a y and its d. */
  restart(y: Vector, d: Vector): void {
    this.s = 1;
    this.images.reset(d);
    this.duals.clear();
    for (let i = 0; i < y.length; i++) this.duals[2 * i + 1] = y[i];
  }

  answer(): Vector {
    this.form();
    return this.system.answer(this.d, this.y);
  }

  private absorbFactor(): void {
    this.images.scale(this.s);
    for (let p = 0; p < this.duals.length; p += 2) this.duals[p] *= this.s;
    this.s = 1;
  }
}
