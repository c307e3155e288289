/**
 * Fast restarted surrounding
 *
 * Reflects s times in the hyperplane that the residual combines from all rows, and restarts from the mean of the s new
 * points. A reflection keeps the distance to the solution, so the mean is closer. One iteration is one restart.
 *
 * @paper restarted-surrounding
 * @reference K. Zhang, X.-X. Chen and X.-L. Jiang, A fast restarted surrounding algorithm for solving large consistent
 *   linear algebraic equations, manuscript (2024).
 * @classes linear-system least-norm
 * @update c = b - A y_{t-1}, \quad y_t = y_{t-1} + 2 \frac{c^\top c}{\|A^\top c\|^2} A^\top c, \qquad
 *   x \leftarrow \frac1s \sum_{t=1}^{s} y_t
 */
import { breakdown, LinearSystem, Matrix, Problem, Status, Vector } from 'solverbench/kernel';

export class Parameters {
  /** Reflections between restarts. A single one would never converge. @range [2, 1000] */
  s: i32 = 2;
}

export class Solver {
  private readonly A: Matrix;
  private readonly b: Vector;
  private readonly x: Vector;
  private readonly y: Vector;
  private readonly c: Vector;
  private readonly d: Vector;
  private readonly s: i32;

  constructor(problem: Problem, parameters: Parameters) {
    const system = new LinearSystem(problem);
    this.A = system.A;
    this.b = system.b;
    this.x = system.x;
    // For s = 2 the mean is one reflection and one projection, so y can be x itself.
    this.y = parameters.s == 2 ? system.x : system.x.clone();
    this.c = Vector.zeros(system.A.rows);
    this.d = Vector.zeros(system.A.cols);
    this.s = parameters.s;
  }

  step(): Status {
    const x = this.x;
    const y = this.y;
    const s = this.s;
    if (y != x) y.copyFrom(x);
    for (let t = 0; t < s; t++) {
      const cc = this.A.multiplyBothWays(-1, y, 1, this.b, this.c, this.d); // c = b - A y, d = A^T c
      if (cc == 0) {
        x.copyFrom(y);
        return Status.Done;
      }
      const length = (2 * cc) / this.d.normSquared();
      if (!isFinite(length)) return breakdown('A^T c vanishes although c does not: the system is inconsistent');
      // Reflection t is part of the last s - t points of the mean.
      x.axpy((length * <f64>(s - t)) / <f64>s, this.d);
      if (y != x) y.axpy(length, this.d);
    }
    return Status.Continue;
  }

  answer(): Vector {
    return this.x;
  }
}
