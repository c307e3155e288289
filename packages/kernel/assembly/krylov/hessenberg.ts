import { Vector } from '../vector';

/** min |beta e_1 - H y| for a Hessenberg matrix H that grows by columns, kept triangular by plane rotations. */
@final
export class HessenbergProblem {
  columns: i32 = 0;
  /** Column k starts at k (k + 1) / 2. */
  private readonly triangle: Vector;
  private readonly cosines: Vector;
  private readonly sines: Vector;
  /** The rotated right-hand side. */
  private readonly g: Vector;

  constructor(capacity: i32) {
    this.triangle = Vector.zeros((capacity * (capacity + 1)) / 2);
    this.cosines = Vector.zeros(capacity);
    this.sines = Vector.zeros(capacity);
    this.g = Vector.zeros(capacity + 1);
  }

  get residualNorm(): f64 {
    return abs(this.g[this.columns]);
  }

  reset(beta: f64): void {
    this.columns = 0;
    this.g[0] = beta;
  }

  /**
   * Adds the column h, with `below` under the diagonal. False if H can grow no further: `below` is rounding error, or
   * the column depends on the earlier ones, in which case it is left out.
   */
  append(h: Vector, below: f64): bool {
    const k = this.columns;
    const start = (k * (k + 1)) / 2;
    let last = h[0];
    let squares = last * last;
    for (let i = 0; i < k; i++) {
      const next = h[i + 1];
      this.triangle[start + i] = this.cosines[i] * last + this.sines[i] * next;
      last = this.cosines[i] * next - this.sines[i] * last;
      squares += next * next;
    }
    const negligible = f64.EPSILON * Math.sqrt(squares);
    const rho = Math.sqrt(last * last + below * below);
    if (!(rho > negligible && isFinite(rho))) return false;
    this.triangle[start + k] = rho;
    this.cosines[k] = last / rho;
    this.sines[k] = below / rho;
    this.g[k + 1] = -this.sines[k] * this.g[k];
    this.g[k] *= this.cosines[k];
    this.columns = k + 1;
    return below > negligible;
  }

  /** Writes the minimiser to the start of y. */
  solve(y: Vector): void {
    for (let k = 0; k < this.columns; k++) y[k] = this.g[k];
    for (let k = this.columns - 1; k >= 0; k--) {
      const start = (k * (k + 1)) / 2;
      const value = y[k] / this.triangle[start + k];
      y[k] = value;
      for (let i = 0; i < k; i++) y[i] -= value * this.triangle[start + i];
    }
  }
}
