/**
 * Accelerated projected gradient (FISTA)
 *
 * Takes a gradient step from an extrapolated point, and projects on x >= 0. One iteration is one product with P, and
 * counts as an epoch.
 *
 * @paper greedy-nonnegative-qp
 * @reference C. Wu and Y. Xu, Greedy coordinate descent method on non-negative quadratic programming (2020), where it
 *   is a baseline.
 * @reference A. Beck and M. Teboulle, A fast iterative shrinkage-thresholding algorithm for linear inverse problems,
 *   SIAM Journal on Imaging Sciences 2 (2009).
 * @classes nonnegative-qp
 * @stop The norm of the projected gradient, relative to that at zero.
 * @update x_{k+1} = \max(0, y_k - (P y_k + d) / L), \qquad t_{k+1} = \tfrac12 \big(1 + \sqrt{1 + 4 t_k^2}\big), \qquad
 *   y_{k+1} = x_{k+1} + \frac{t_k - 1}{t_{k+1}} (x_{k+1} - x_k), \qquad L = \lambda_{\max}(P)
 */
import { Problem, Status, Vector } from 'solverbench/kernel';
import { largestEigenvalue } from 'solverbench/kernel/nonnegative/largest-eigenvalue';
import { NonnegativeQp, unbounded } from 'solverbench/kernel/nonnegative/nonnegative-qp';
import { projectCombination } from 'solverbench/kernel/nonnegative/projected-gradient';

const EXPECTED_PRODUCTS: f64 = 100;

export class Parameters {
  /** For least squares, whether A^T A is stored. auto does so if it should pay. @choices auto gram matrix-free */
  form: string = 'auto';
}

export class Solver {
  private readonly qp: NonnegativeQp;
  private readonly length: f64;
  /** x - g / L at the last iterate. A gradient step is affine, so extrapolating these gives the step from y. */
  private readonly previous: Vector;
  private t: f64 = 1;
  private momentum: f64 = 0;
  private epochs: f64 = 0;

  constructor(problem: Problem, parameters: Parameters) {
    const qp = new NonnegativeQp(problem, parameters.form, EXPECTED_PRODUCTS);
    this.qp = qp;
    this.length = 1 / (largestEigenvalue(qp.P) || 1);
    this.previous = Vector.zeros(qp.x.length);
  }

  step(): Status {
    const qp = this.qp;
    if (qp.isUnbounded) return unbounded();
    qp.g.axpby(1, qp.x, -this.length);
    projectCombination(qp.x, 1 + this.momentum, qp.g, -this.momentum, this.previous);
    this.previous.swap(qp.g);
    qp.P.multiplyAdd(qp.x, qp.d, qp.g);

    const t = 0.5 * (1 + Math.sqrt(1 + 4 * this.t * this.t));
    this.momentum = (this.t - 1) / t;
    this.t = t;
    this.epochs++;
    return qp.status();
  }

  answer(): Vector {
    return this.qp.answer(this.epochs);
  }
}
