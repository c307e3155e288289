/**
 * Adaptive deterministic block coordinate descent with momentum
 *
 * Takes the columns whose entry of s = A^T (b - A x) is at least its root mean square, searches exactly along that part
 * of s, and adds a share of the previous move. One iteration is one update. The paper tunes beta for each problem.
 *
 * @paper momentum-block-descent
 * @reference L. Tan, M. Deng, J. Qiu and X. Guo, On the adaptive deterministic block coordinate descent method with
 *   momentum for solving large linear least-squares problems (2025).
 * @classes linear-system least-squares
 * @stop The relative residual, or the relative normal residual of a least-squares problem.
 * @update J = \{ j : s_j^2 \ge \|s\|^2 / n \}, \quad \eta = s_J, \qquad
 *   x_{k+1} = x_k + \frac{\eta^\top s}{\|A \eta\|^2}\, \eta + \beta (x_k - x_{k-1})
 */
import { Problem, Status, stationary, Vector } from 'solverbench/kernel';
import { BlockLineSearch } from 'solverbench/kernel/descent/block-line-search';
import { GreedyDescent } from 'solverbench/kernel/descent/greedy-descent';
import { Score } from 'solverbench/kernel/descent/scores';

export class Parameters {
  /** Weight of the previous move. @range [0, 1) */
  beta: f64 = 0.3;
  /** Whether A^T A is stored. auto builds it once it would have paid for itself. @choices auto gram matrix-free */
  form: string = 'auto';
}

export class Solver {
  private readonly descent: GreedyDescent;
  private readonly search: BlockLineSearch;

  constructor(problem: Problem, parameters: Parameters) {
    const descent = new GreedyDescent(problem, Score.Plain, parameters.form);
    this.descent = descent;
    this.search = new BlockLineSearch(descent, parameters.beta);
  }

  step(): Status {
    return this.descent.choose(this.descent.scores.mean) ? this.search.move() : stationary();
  }

  answer(): Vector {
    return this.descent.x;
  }
}
