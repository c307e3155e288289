/**
 * Greedy block Gauss-Seidel
 *
 * Takes the columns whose scaled entry of s = A^T (b - A x) reaches a bar between the mean and the largest, and solves
 * the least-squares problem on them exactly. One iteration is one block. The counter modelFlops follows the paper's
 * table 1, which takes A as dense and forms a pseudoinverse.
 *
 * @paper greedy-block-gauss-seidel
 * @paper momentum-block-descent
 * @reference H. Li and Y. Zhang, Greedy block Gauss-Seidel methods for solving large linear least squares problem,
 *   Journal of Tongji University (Natural Science) 49 (2021) 1514.
 * @classes linear-system least-squares
 * @stop The relative residual, or the relative normal residual of a least-squares problem.
 * @update J = \Big\{ j : \frac{s_j^2}{\|A_j\|^2} \ge \theta \max_k \frac{s_k^2}{\|A_k\|^2} +
 *   (1 - \theta) \frac{\|s\|^2}{\|A\|_F^2} \Big\}, \qquad x_J \leftarrow x_J + A_J^\dagger (b - A x)
 */
import { counter, Problem, Status, stationary, Vector } from 'solverbench/kernel';
import { BlockLeastSquares } from 'solverbench/kernel/descent/block-least-squares';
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
  private readonly leastSquares: BlockLeastSquares;
  private readonly theta: f64;
  private modelFlops: f64 = 0;

  constructor(problem: Problem, parameters: Parameters) {
    const descent = new GreedyDescent(problem, Score.Scaled, parameters.form);
    this.descent = descent;
    this.leastSquares = new BlockLeastSquares(descent.gram);
    this.theta = parameters.theta;
  }

  step(): Status {
    const descent = this.descent;
    if (!descent.choose(descent.scores.greedyBar(this.theta))) return stationary();
    this.leastSquares.solve(descent.block);

    const t = <f64>descent.block.size;
    const m = <f64>descent.gram.A.rows;
    this.modelFlops += t * (2 * t * t + (4 * m - 3) * t + m + 2 * <f64>descent.x.length);
    return descent.move();
  }

  answer(): Vector {
    counter('modelFlops', this.modelFlops);
    return this.descent.x;
  }
}
