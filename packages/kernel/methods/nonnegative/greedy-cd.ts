/**
 * Greedy coordinate descent
 *
 * Minimises along the coordinate that lowers the objective most. One iteration is one update, and an epoch is n of them.
 * A dense update is one fused pass; a sparse one rescores only the entries of its column, in a tournament tree.
 *
 * @paper greedy-nonnegative-qp
 * @reference C. Wu and Y. Xu, Greedy coordinate descent method on non-negative quadratic programming (2020).
 * @classes nonnegative-qp
 * @stop The norm of the projected gradient, relative to that at zero.
 * @update s_j = \max(-x_j, -g_j / P_{jj}), \qquad i = \arg\min_j s_j (g_j + \tfrac12 P_{jj} s_j), \qquad
 *   x_i \leftarrow x_i + s_i, \quad g \leftarrow g + s_i P_{:,i}
 */
import { breakdown, Problem, Status, Vector } from 'solverbench/kernel';
import { GreedyCoordinates } from 'solverbench/kernel/nonnegative/greedy-coordinates';
import { NonnegativeQp, unbounded } from 'solverbench/kernel/nonnegative/nonnegative-qp';

const EPOCHS_PER_REFRESH: i64 = 32;

export class Parameters {
  /** For least squares, whether A^T A is stored. auto does so if it fits. @choices auto gram matrix-free */
  form: string = 'auto';
  /** How a sparse P is searched for the best coordinate. The iterates are the same. @choices auto scan tree */
  search: string = 'auto';
}

export class Solver {
  private readonly qp: NonnegativeQp;
  private readonly greedy: GreedyCoordinates;
  private nextRefresh: i64 = 0;

  constructor(problem: Problem, parameters: Parameters) {
    const qp = new NonnegativeQp(problem, parameters.form, Infinity);
    this.qp = qp;
    this.greedy = new GreedyCoordinates(qp.P, qp.x, qp.g, parameters.search);
    this.restart();
  }

  step(): Status {
    const qp = this.qp;
    const greedy = this.greedy;
    if (qp.isUnbounded) return unbounded();
    if (greedy.drop > 0) greedy.update();
    if (greedy.drop > 0 && greedy.updates < this.nextRefresh && !greedy.hasReached(qp.bar)) return Status.Continue;

    qp.refreshGradient();
    this.restart();
    if (qp.meetsBar()) return Status.Done;
    return greedy.drop > 0 ? Status.Continue : breakdown('no coordinate lowers the objective');
  }

  answer(): Vector {
    return this.qp.answer(<f64>this.greedy.updates / <f64>this.qp.x.length);
  }

  private restart(): void {
    this.greedy.restart();
    this.nextRefresh = this.greedy.updates + EPOCHS_PER_REFRESH * <i64>this.qp.x.length;
  }
}
