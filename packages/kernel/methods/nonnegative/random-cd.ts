/**
 * Random coordinate descent
 *
 * Minimises along a coordinate drawn uniformly, keeping x >= 0. One iteration is one draw, and an epoch is n of them.
 *
 * @paper greedy-nonnegative-qp
 * @reference C. Wu and Y. Xu, Greedy coordinate descent method on non-negative quadratic programming (2020), where it
 *   is a baseline.
 * @classes nonnegative-qp
 * @randomized
 * @stop The norm of the projected gradient, relative to that at zero, once an epoch.
 * @update x_i \leftarrow \max(0, x_i - g_i / P_{ii}), \qquad \Pr(i) = 1 / n
 */
import { Problem, Random, Status, Vector } from 'solverbench/kernel';
import { CoordinateSteps } from 'solverbench/kernel/nonnegative/coordinate-steps';

export class Parameters {
  /** For least squares, whether A^T A is stored. auto does so if it should pay. @choices auto gram matrix-free */
  form: string = 'auto';
}

export class Solver {
  private readonly random: Random;
  private readonly steps: CoordinateSteps;

  constructor(problem: Problem, parameters: Parameters) {
    this.random = problem.random;
    this.steps = new CoordinateSteps(problem, parameters.form);
  }

  step(): Status {
    return this.steps.minimiseAlong(this.random.below(this.steps.n));
  }

  answer(): Vector {
    return this.steps.answer();
  }
}
