/**
 * Factorisation by alternating proximal gradient
 *
 * Takes one extrapolated, projected gradient step in X and one in Y. A sweep that raises the objective is made again
 * without extrapolation. One iteration is one sweep, with any such repeat.
 *
 * @paper greedy-nonnegative-qp
 * @reference C. Wu and Y. Xu, Greedy coordinate descent method on non-negative quadratic programming (2020), where it
 *   is a baseline.
 * @reference Y. Xu and W. Yin, A block coordinate descent method for regularized multiconvex optimization with
 *   applications to nonnegative tensor factorization and completion, SIAM Journal on Imaging Sciences 6 (2013).
 * @classes nmf
 * @update \hat X = X + \omega (X - X_{\text{prev}}), \qquad X \leftarrow \max(0, \hat X - (\hat X Y^\top Y - M Y) / L), \qquad
 *   L = \|Y^\top Y\|_2, \quad \omega = \min\Big(\frac{t_k - 1}{t_{k+1}},\ 0.9999 \sqrt{L_{\text{prev}} / L}\Big)
 */
import { counter, Matrix, Problem, Status, Vector } from 'solverbench/kernel';
import { SymmetricEigen } from 'solverbench/kernel/dense/symmetric-eigen';
import { Factor } from 'solverbench/kernel/nonnegative/factor';
import { Factorization } from 'solverbench/kernel/nonnegative/factorization';
import { projectCombination } from 'solverbench/kernel/nonnegative/projected-gradient';

const SAFEGUARD: f64 = 0.9999;

class ProximalStep {
  private readonly eigen: SymmetricEigen;
  private readonly spectrum: Vector;
  private readonly extrapolated: Matrix;
  private readonly G: Matrix;
  private readonly previous: Vector;
  private L: f64 = 0;

  constructor(private readonly factor: Factor) {
    const F = factor.F;
    this.eigen = new SymmetricEigen(F.cols);
    this.spectrum = Vector.zeros(F.cols * F.cols);
    this.extrapolated = Matrix.zeros(F.rows, F.cols);
    this.G = Matrix.zeros(F.rows, F.cols);
    this.previous = F.values.clone();
  }

  /** Steps on the subproblem that the factor holds. */
  take(momentum: f64): void {
    const values = this.factor.F.values;
    const extrapolated = this.extrapolated.values;
    this.spectrum.copyFrom(this.factor.P.values);
    const L = this.eigen.largest(this.spectrum, this.factor.P.rows) || 1;
    const omega = min(momentum, SAFEGUARD * Math.sqrt(this.L / L));
    this.L = L;
    extrapolated.swap(this.previous);
    extrapolated.axpby(1 + omega, values, -omega);
    this.previous.copyFrom(values);
    this.factor.gradient(this.extrapolated, this.G);
    projectCombination(values, 1, extrapolated, -1 / L, this.G.values);
  }

  undo(): void {
    this.factor.F.values.copyFrom(this.previous);
  }

  /** |X Y^T - M|^2 - |M|^2, just after this factor's step. */
  objective(): f64 {
    const factor = this.factor;
    factor.gradient(factor.F, this.G);
    return factor.F.values.dot(this.G.values) - factor.F.values.dot(factor.targets.values);
  }
}

export class Solver {
  private readonly nmf: Factorization;
  private readonly inX: ProximalStep;
  private readonly inY: ProximalStep;
  private t: f64 = 1;
  private objective: f64 = Infinity;
  private repeats: f64 = 0;

  constructor(problem: Problem) {
    const nmf = new Factorization(problem);
    this.nmf = nmf;
    this.inX = new ProximalStep(nmf.X);
    this.inY = new ProximalStep(nmf.Y);
  }

  step(): Status {
    const t = 0.5 * (1 + Math.sqrt(1 + 4 * this.t * this.t));
    this.nmf.X.hold(this.nmf.Y.F);
    let objective = this.sweep((this.t - 1) / t);
    if (objective > this.objective) {
      this.inX.undo();
      this.inY.undo();
      objective = this.sweep(0);
      this.repeats++;
    }
    this.objective = objective;
    this.t = t;
    return Status.Continue;
  }

  answer(): Vector {
    counter('repeats', this.repeats);
    return this.nmf.answer();
  }

  private sweep(momentum: f64): f64 {
    this.inX.take(momentum);
    this.nmf.Y.hold(this.nmf.X.F);
    this.inY.take(momentum);
    return this.inY.objective();
  }
}
