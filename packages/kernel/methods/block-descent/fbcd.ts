/**
 * Fast block coordinate descent
 *
 * Takes the columns whose scaled entry of s = A^T (b - A x) lies above the midpoint of the largest and the mean, and
 * searches exactly along that part of s. One iteration is one update.
 *
 * @paper momentum-block-descent
 * @reference L. Tan, M. Deng, J. Qiu and X. Guo, On the adaptive deterministic block coordinate descent method with
 *   momentum for solving large linear least-squares problems (2025), where it is a baseline.
 * @classes linear-system least-squares
 * @stop The relative residual, or the relative normal residual of a least-squares problem.
 * @update J = \Big\{ j : \frac{s_j^2}{\|A_j\|^2} \ge \frac12 \max_k \frac{s_k^2}{\|A_k\|^2} + \frac{\|s\|^2}{2 \|A\|_F^2}
 *   \Big\}, \quad \eta = s_J, \qquad x \leftarrow x + \frac{\eta^\top s}{\|A \eta\|^2}\, \eta
 */
import { Problem, Status, stationary, Vector } from 'solverbench/kernel';
import { BlockLineSearch } from 'solverbench/kernel/descent/block-line-search';
import { GreedyDescent } from 'solverbench/kernel/descent/greedy-descent';
import { Score } from 'solverbench/kernel/descent/scores';

export class Parameters {
  /** Whether A^T A is stored. auto builds it once it would have paid for itself. @choices auto gram matrix-free */
  form: string = 'auto';
}

export class Solver {
  private readonly descent: GreedyDescent;
  private readonly search: BlockLineSearch;

  constructor(problem: Problem, parameters: Parameters) {
    const descent = new GreedyDescent(problem, Score.Scaled, parameters.form);
    this.descent = descent;
    this.search = new BlockLineSearch(descent, 0);
  }

  step(): Status {
    return this.descent.choose(this.descent.scores.greedyBar(0.5)) ? this.search.move() : stationary();
  }

  answer(): Vector {
    return this.descent.x;
  }
}
