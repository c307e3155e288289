/**
 * Greedy randomized coordinate descent
 *
 * Draws one of the columns whose scaled entry of s = A^T (b - A x) reaches a bar between the mean and the largest, and
 * minimises along it. One iteration is one column. The counter modelFlops follows the paper's table 1, which takes A as
 * dense.
 *
 * @paper greedy-block-gauss-seidel
 * @reference H. Li and Y. Zhang, Greedy block Gauss-Seidel methods for solving large linear least squares problem,
 *   Journal of Tongji University (Natural Science) 49 (2021) 1514, where it is a baseline.
 * @classes linear-system least-squares
 * @stop The relative residual, or the relative normal residual of a least-squares problem.
 * @randomized
 * @update J = \Big\{ j : \frac{s_j^2}{\|A_j\|^2} \ge \theta \max_k \frac{s_k^2}{\|A_k\|^2} +
 *   (1 - \theta) \frac{\|s\|^2}{\|A\|_F^2} \Big\}, \quad \Pr(j) = \frac{s_j^2}{\|s_J\|^2}, \qquad
 *   x_j \leftarrow x_j + \frac{s_j}{\|A_j\|^2}
 */
import { counter, Problem, Random, Status, stationary, Vector } from 'solverbench/kernel';
import * as blas from 'solverbench/kernel/blas';
import { GreedyDescent } from 'solverbench/kernel/descent/greedy-descent';
import { Score } from 'solverbench/kernel/descent/scores';

export class Parameters {
  /** Where the bar lies, from the mean score at 0 to the largest at 1. @range [0, 1] */
  theta: f64 = 0.5;
  /** Whether A^T A is stored. auto builds it once it would have paid for itself. @choices auto gram matrix-free */
  form: string = 'auto';
}

export class Solver {
  private readonly descent: GreedyDescent;
  private readonly random: Random;
  private readonly theta: f64;
  private modelFlops: f64 = 0;

  constructor(problem: Problem, parameters: Parameters) {
    this.descent = new GreedyDescent(problem, Score.Scaled, parameters.form);
    this.random = problem.random;
    this.theta = parameters.theta;
  }

  step(): Status {
    const descent = this.descent;
    if (!descent.choose(descent.scores.greedyBar(this.theta))) return stationary();
    const block = descent.block;
    const sJ = block.d;
    let k = block.size - 1;
    for (let left = this.random.uniform() * blas.dot(sJ.pointer, sJ.pointer, block.size); k > 0; k--) {
      left -= sJ[k] * sJ[k];
      if (left < 0) break;
    }
    const j = block.columns[k];
    block.size = 0;
    block.push(j, descent.s[j] * descent.scores.weights[j]);

    this.modelFlops += 2 * <f64>(descent.gram.A.rows + descent.x.length);
    return descent.move();
  }

  answer(): Vector {
    counter('modelFlops', this.modelFlops);
    return this.descent.x;
  }
}
