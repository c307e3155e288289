/**
 * Pseudoinverse-free greedy block Gauss-Seidel
 *
 * Takes the same columns as gbgs, and relaxes them all at once from the same s = A^T (b - A x). One iteration is one
 * block. With omega = 1 it can diverge where the columns are far from orthogonal; omega = 1 / |J| always descends. The
 * counter modelFlops follows the paper's table 1, which takes A as dense.
 *
 * @paper greedy-block-gauss-seidel
 * @reference H. Li and Y. Zhang, Greedy block Gauss-Seidel methods for solving large linear least squares problem,
 *   Journal of Tongji University (Natural Science) 49 (2021) 1514.
 * @classes linear-system least-squares
 * @stop The relative residual, or the relative normal residual of a least-squares problem.
 * @update J = \Big\{ j : \frac{s_j^2}{\|A_j\|^2} \ge \theta \max_k \frac{s_k^2}{\|A_k\|^2} +
 *   (1 - \theta) \frac{\|s\|^2}{\|A\|_F^2} \Big\}, \qquad
 *   x_j \leftarrow x_j + \omega \frac{s_j}{\|A_j\|^2} \quad (j \in J)
 */
import { counter, Problem, Status, stationary, Vector } from 'solverbench/kernel';
import { GreedyDescent } from 'solverbench/kernel/descent/greedy-descent';
import { Score } from 'solverbench/kernel/descent/scores';

export class Parameters {
  /** Where the bar lies, from the mean score at 0 to the largest at 1. @range [0, 1] */
  theta: f64 = 0.5;
  /** The relaxation factor. @range (0, 2) */
  omega: f64 = 1;
  /** Whether A^T A is stored. auto builds it once it would have paid for itself. @choices auto gram matrix-free */
  form: string = 'auto';
}

export class Solver {
  private readonly descent: GreedyDescent;
  private modelFlops: f64 = 0;

  constructor(
    problem: Problem,
    private readonly parameters: Parameters,
  ) {
    this.descent = new GreedyDescent(problem, Score.Scaled, parameters.form);
  }

  step(): Status {
    const descent = this.descent;
    if (!descent.choose(descent.scores.greedyBar(this.parameters.theta))) return stationary();
    const block = descent.block;
    const omega = this.parameters.omega;
    for (let k = 0; k < block.size; k++) block.d[k] *= omega * descent.scores.weights[block.columns[k]];

    this.modelFlops += <f64>block.size * (2 * <f64>(descent.gram.A.rows + descent.x.length) + 1);
    return descent.move();
  }

  answer(): Vector {
    counter('modelFlops', this.modelFlops);
    return this.descent.x;
  }
}
