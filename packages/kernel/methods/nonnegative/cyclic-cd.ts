/**
 * Cyclic coordinate descent
 *
 * Minimises along each coordinate in turn, keeping x >= 0. One iteration is one coordinate, and an epoch is n of them.
 *
 * @paper greedy-nonnegative-qp
 * @reference C. Wu and Y. Xu, Greedy coordinate descent method on non-negative quadratic programming (2020), where it
 *   is a baseline.
 * @classes nonnegative-qp
 * @stop The norm of the projected gradient, relative to that at zero, once an epoch.
 * @update x_i \leftarrow \max(0, x_i - g_i / P_{ii}), \qquad i = k \bmod n
 */
import { Problem, Status, Vector } from 'solverbench/kernel';
import { CoordinateSteps } from 'solverbench/kernel/nonnegative/coordinate-steps';

export class Parameters {
  /** For least squares, whether A^T A is stored. auto does so if it should pay. @choices auto gram matrix-free */
  form: string = 'auto';
}

export class Solver {
  private readonly steps: CoordinateSteps;

  constructor(problem: Problem, parameters: Parameters) {
    this.steps = new CoordinateSteps(problem, parameters.form);
  }

  step(): Status {
    return this.steps.minimiseAlong(this.steps.position);
  }

  answer(): Vector {
    return this.steps.answer();
  }
}
