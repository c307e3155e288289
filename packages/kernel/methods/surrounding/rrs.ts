/**
 * Restarted randomized surrounding
 *
 * Reflects in s - 1 rows drawn by squared norm, and restarts from the mean of the s points, the start included. One
 * iteration is one restart, and costs only the rows that it touches.
 *
 * @paper restarted-surrounding
 * @reference K. Zhang, X.-X. Chen and X.-L. Jiang, A fast restarted surrounding algorithm for solving large consistent
 *   linear algebraic equations, manuscript (2024), where it is a baseline.
 * @classes linear-system least-norm
 * @randomized
 * @update y_t = y_{t-1} + 2 \frac{b_i - a_i^\top y_{t-1}}{\|a_i\|^2}\, a_i, \qquad
 *   x \leftarrow \frac1s \sum_{t=0}^{s-1} y_t
 */
import { Indices, LinearSystem, Problem, RowSampler, Status, Vector } from 'solverbench/kernel';

export class Parameters {
  /** Points in each mean. With 2 it is rk, and a single one would never move. @range [2, 1000000] */
  s: i32 = 5;
}

export class Solver {
  private readonly system: LinearSystem;
  private readonly rows: RowSampler;
  /** Reflection t added lengths[t] times the row drawn[t]. */
  private readonly drawn: Indices;
  private readonly lengths: Vector;

  constructor(problem: Problem, parameters: Parameters) {
    const system = new LinearSystem(problem);
    this.system = system;
    this.rows = new RowSampler(system.A, problem.random);
    this.drawn = Indices.zeros(parameters.s);
    this.lengths = Vector.zeros(parameters.s);
  }

  step(): Status {
    const A = this.system.A;
    const b = this.system.b;
    const y = this.system.x;
    const rows = this.rows;
    const drawn = this.drawn;
    const lengths = this.lengths;
    const last = drawn.length - 1;
    const share = 1 / <f64>drawn.length;
    for (let t = 1; t <= last; t++) {
      const i = rows.draw();
      drawn[t] = i;
      // No reflection starts from the last point, so only its share of the mean is added.
      lengths[t] = A.project(i, b[i], select<f64>(2, 2 * share, t < last) * rows.inverseNorms[i], y);
    }
    // The first t of the s points lack reflection t.
    for (let t = 1; t < last; t++) A.addRow(drawn[t], -share * <f64>t * lengths[t], y);
    return Status.Continue;
  }

  answer(): Vector {
    return this.system.x;
  }
}
