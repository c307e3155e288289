import { Matrix } from '../matrix';
import { Problem } from '../problem';
import { breakdown, counter, Status } from '../status';
import { Vector } from '../vector';
import { Hessian } from './hessian';
import { projectedGradientSquared } from './projected-gradient';
import { rangeFactor } from './scaling';

/** min x.Px/2 + d.x over x >= 0, given by P and d, or as least squares by A and b. */
@final
export class NonnegativeQp {
  readonly P: Hessian;
  readonly d: Vector;
  /** The iterate and its gradient, which the method updates in place. */
  readonly x: Vector;
  readonly g: Vector;
  /** The method's own test passes once delta^2 is at most this. It is negative if that test is off. */
  readonly bar: f64;
  /** A x - b as of the last `refreshGradient`. It is empty unless the problem is least squares. */
  readonly residual: Vector;

  private readonly A: Matrix | null;
  private readonly b: Vector;
  /** Data of extreme size is scaled, and the problem's x is this times ours. */
  private readonly unit: f64;
  private readonly output: Vector;
  private hasRay: bool = false;

  /** See Hessian for `form` and `passes`. */
  constructor(problem: Problem, form: string, passes: f64) {
    const isExplicit = problem.has('d');
    const M = problem.matrix(isExplicit ? 'P' : 'A');
    const b = problem.vector(isExplicit ? 'd' : 'b');
    const x = problem.vector('x0');
    const matrixFactor = rangeFactor(M.values.maxAbs());
    const vectorFactor = rangeFactor(b.maxAbs() || M.values.maxAbs());
    const unit = matrixFactor / vectorFactor;
    if (matrixFactor != 1) M.values.scale(matrixFactor);
    b.scale(vectorFactor);
    x.scale(1 / unit);

    const d = isExplicit ? b : Vector.zeros(M.cols);
    if (!isExplicit) {
      M.addTransposed(b, d);
      d.scale(-1);
    }
    const g = Vector.zeros(M.cols);
    const tolerance = problem.ownTolerance;
    this.bar = tolerance > 0 ? tolerance * tolerance * projectedGradientSquared(g, d) : -1;
    this.P = isExplicit ? new Hessian(M) : new Hessian(null, M, 1, form, passes);
    this.A = isExplicit ? null : M;
    this.b = b;
    this.d = d;
    this.x = x;
    this.g = g;
    this.unit = unit;
    this.output = unit == 1 ? x : x.clone();
    this.residual = Vector.zeros(isExplicit ? 0 : M.rows);

    this.hasRay = settleLinearVariables(this.P, d, x);
    if (x.maxAbs() > 0) this.refreshGradient();
    else {
      g.copyFrom(d);
      if (!isExplicit) this.residual.axpy(-1, b);
    }
  }

  /** True if the objective falls without end along a coordinate. */
  @inline
  get isUnbounded(): bool {
    return this.hasRay;
  }

  /** Works out g from the problem's own data, which clears the rounding errors of the updates. */
  refreshGradient(): void {
    const A = this.A;
    if (A) A.multiplyBothWays(1, this.x, -1, this.b, this.residual, this.g);
    else this.P.multiplyAdd(this.x, this.d, this.g);
  }

  /** The method's own test. A pass is confirmed on a fresh gradient. */
  status(): Status {
    if (this.bar < 0 || !this.meetsBar()) return Status.Continue;
    this.refreshGradient();
    return this.meetsBar() ? Status.Done : Status.Continue;
  }

  answer(epochs: f64): Vector {
    counter('epochs', epochs);
    if (this.unit != 1) this.output.axpby(this.unit, this.x, 0);
    return this.output;
  }

  meetsBar(): bool {
    return projectedGradientSquared(this.x, this.g) <= this.bar;
  }
}

/** Sets each variable with a zero column and d_i > 0 to its bound. True if one has d_i < 0, and so no best value. */
export function settleLinearVariables(P: Hessian, d: Vector, x: Vector): bool {
  let hasRay = false;
  for (let i = 0; i < x.length; i++) {
    if (P.diagonal[i] != 0) continue;
    if (d[i] > 0) x[i] = 0;
    if (d[i] < 0) hasRay = true;
  }
  return hasRay;
}

export function unbounded(): Status {
  return breakdown('the problem is unbounded: a variable has a negative cost and no curvature');
}
