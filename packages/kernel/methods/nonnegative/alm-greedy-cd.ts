/**
 * Augmented Lagrangian with greedy coordinate descent
 *
 * Minimises the augmented Lagrangian over x >= 0 by greedy coordinate descent from the last x, and then moves the
 * multipliers. One iteration is one such round; the counter `updates` has the coordinate steps. The paper states no
 * penalty. Its experiments have innerTol=1e-3, which caps the accuracy, and equilibrate=false.
 *
 * @paper greedy-nonnegative-qp
 * @reference C. Wu and Y. Xu, Greedy coordinate descent method on non-negative quadratic programming (2020).
 * @classes equality-nonnegative-qp
 * @stop The relative residual of A x = b, and the relative projected gradient of the Lagrangian.
 * @update x \leftarrow \arg\min_{x \ge 0} \tfrac12 x^\top Q x + c^\top x + y^\top (Ax - b) + \tfrac\beta2 \|Ax - b\|^2,
 *   \qquad y \leftarrow y + \beta (Ax - b)
 */
import { counter, Problem, Status, Vector } from 'solverbench/kernel';
import { EqualityQp } from 'solverbench/kernel/nonnegative/equality-qp';
import { GreedyCoordinates } from 'solverbench/kernel/nonnegative/greedy-coordinates';
import { Hessian } from 'solverbench/kernel/nonnegative/hessian';
import { settleLinearVariables, unbounded } from 'solverbench/kernel/nonnegative/nonnegative-qp';
import { projectedGradientSquared } from 'solverbench/kernel/nonnegative/projected-gradient';

/** What a round cuts the projected gradient to, without an `innerTol`. */
const REDUCTION: f64 = 0.1;
/** Ends a round whose goal lies below rounding level. */
const MOST_EPOCHS: i64 = 10000;
/** Keeps the penalty finite where A x = b cannot be met. */
const LARGEST_GROWTH: f64 = 1e8;

export class Parameters {
  /** The first penalty. @range (0, inf) */
  beta: f64 = 10;
  /** What the penalty is multiplied by after a round that fails to halve |A x - b|. @range [1, inf) */
  growth: f64 = 1;
  /** The norm of the projected gradient that ends a round. With 0, a round cuts it tenfold. @range [0, inf) */
  innerTol: f64 = 0;
  /** Scale each equality to the curvature of the objective, so that one penalty suits data in any units. */
  equilibrate: bool = true;
  /** Whether Q + beta A^T A is stored. auto does so if it fits. @choices auto gram matrix-free */
  form: string = 'auto';
}

export class Solver {
  private readonly qp: EqualityQp;
  private readonly P: Hessian;
  private readonly greedy: GreedyCoordinates;
  /** The gradient of the augmented Lagrangian, and b - A x. */
  private readonly g: Vector;
  private readonly r: Vector;
  private readonly tolerance: f64;
  private readonly isUnbounded: bool;
  private beta: f64;

  constructor(
    problem: Problem,
    private readonly parameters: Parameters,
  ) {
    const qp = new EqualityQp(problem, parameters.equilibrate);
    const P = new Hessian(qp.Q, qp.A, parameters.beta, parameters.form);
    const g = Vector.zeros(qp.A.cols);
    this.qp = qp;
    this.P = P;
    this.g = g;
    this.r = Vector.zeros(qp.A.rows);
    this.greedy = new GreedyCoordinates(P, qp.x, g);
    this.tolerance = problem.ownTolerance;
    this.beta = parameters.beta;
    this.isUnbounded = settleLinearVariables(P, qp.c, qp.x);
    qp.A.residual(qp.x, qp.b, this.r);
    qp.lagrangianGradient(g);
  }

  step(): Status {
    if (this.isUnbounded) return unbounded();
    const qp = this.qp;
    const g = this.g;
    const r = this.r;
    const before = r.normSquared();
    r.scale(-this.beta);
    qp.A.addTransposed(r, g);
    const epsilon = this.parameters.innerTol * qp.objectiveFactor;
    const bar = epsilon > 0 ? epsilon * epsilon : REDUCTION * REDUCTION * projectedGradientSquared(qp.x, g);
    this.greedy.minimise(bar, 0, MOST_EPOCHS * <i64>g.length);

    const after = qp.A.residual(qp.x, qp.b, r);
    qp.y.axpy(-this.beta, r);
    const size = this.tolerance * qp.lagrangianGradient(g);
    const isDone = size > 0 && qp.isFeasible(r, this.tolerance) && projectedGradientSquared(qp.x, g) <= size * size;
    if (isDone) return Status.Done;
    if (4 * after > before && before > 0) this.raisePenalty();
    return Status.Continue;
  }

  answer(): Vector {
    counter('updates', <f64>this.greedy.updates);
    return this.qp.answer();
  }

  private raisePenalty(): void {
    const beta = min(this.beta * this.parameters.growth, LARGEST_GROWTH * this.parameters.beta);
    if (beta == this.beta) return;
    this.beta = beta;
    this.P.setWeight(beta);
    this.greedy.readDiagonal();
  }
}
