/**
 * Randomized surrounding
 *
 * Reflects in rows drawn by squared norm, and answers with the mean of all points so far, the start included. One
 * iteration is one reflection. The error falls only as 1 / sqrt(iterations), so it suits loose tolerances; rrs restarts
 * it, and converges linearly.
 *
 * @paper restarted-surrounding
 * @reference K. Zhang, X.-X. Chen and X.-L. Jiang, A fast restarted surrounding algorithm for solving large consistent
 *   linear algebraic equations, manuscript (2024), where it is background.
 * @classes linear-system least-norm
 * @randomized
 * @update y_t = y_{t-1} + 2 \frac{b_i - a_i^\top y_{t-1}}{\|a_i\|^2}\, a_i, \qquad x = \frac1M \sum_{t=0}^{M-1} y_t
 */
import { breakdown, LinearSystem, Problem, RowSampler, Status, Vector } from 'solverbench/kernel';

export class Parameters {
  /** The run ends when the mean holds this many points, the start included. @range [2, inf) */
  M: i32 = 2147483647;
}

export class Solver {
  private readonly system: LinearSystem;
  private readonly rows: RowSampler;
  private readonly M: i32;
  /** Reflection t adds alpha a_i, which t of the points lack. Entry i sums t alpha over the reflections in row i. */
  private readonly lacking: Vector;
  private readonly mean: Vector;
  private points: i32 = 1;

  constructor(problem: Problem, parameters: Parameters) {
    const system = new LinearSystem(problem);
    this.system = system;
    this.rows = new RowSampler(system.A, problem.random);
    this.M = parameters.M;
    this.lacking = Vector.zeros(system.A.rows);
    this.mean = Vector.zeros(system.A.cols);
  }

  step(): Status {
    const system = this.system;
    const i = this.rows.draw();
    const alpha = system.A.project(i, system.b[i], 2 * this.rows.inverseNorms[i], system.x);
    this.lacking[i] += <f64>this.points * alpha;
    return ++this.points < this.M ? Status.Continue : breakdown('the mean holds all M points');
  }

  answer(): Vector {
    this.system.A.multiplyTransposed(this.lacking, this.mean);
    this.mean.axpby(1, this.system.x, -1 / <f64>this.points);
    return this.mean;
  }
}
