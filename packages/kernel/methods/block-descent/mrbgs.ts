/**
 * Maximal residual block Gauss-Seidel
 *
 * Takes the columns whose squared entry of s = A^T (b - A x) reaches a fraction of the largest, and solves the
 * least-squares problem on them exactly. One iteration is one block.
 *
 * @paper momentum-block-descent
 * @reference L. Tan, M. Deng, J. Qiu and X. Guo, On the adaptive deterministic block coordinate descent method with
 *   momentum for solving large linear least-squares problems (2025), where it is a baseline.
 * @classes linear-system least-squares
 * @stop The relative residual, or the relative normal residual of a least-squares problem.
 * @update J = \{ j : s_j^2 \ge \mathrm{fraction} \cdot \max_k s_k^2 \}, \qquad
 *   x_J \leftarrow x_J + A_J^\dagger (b - A x)
 */
import { Problem, Status, stationary, Vector } from 'solverbench/kernel';
import { BlockLeastSquares } from 'solverbench/kernel/descent/block-least-squares';
import { GreedyDescent } from 'solverbench/kernel/descent/greedy-descent';
import { Score } from 'solverbench/kernel/descent/scores';

export class Parameters {
  /** The share of the largest s_j^2 that a column must reach. @range [0, 1] */
  fraction: f64 = 0.3;
  /** Whether A^T A is stored. auto builds it once it would have paid for itself. @choices auto gram matrix-free */
  form: string = 'auto';
}

export class Solver {
  private readonly descent: GreedyDescent;
  private readonly leastSquares: BlockLeastSquares;
  private readonly fraction: f64;

  constructor(problem: Problem, parameters: Parameters) {
    const descent = new GreedyDescent(problem, Score.Plain, parameters.form);
    this.descent = descent;
    this.leastSquares = new BlockLeastSquares(descent.gram);
    this.fraction = parameters.fraction;
  }

  step(): Status {
    const descent = this.descent;
    if (!descent.choose(this.fraction * descent.scores.top)) return stationary();
    this.leastSquares.solve(descent.block);
    return descent.move();
  }

  answer(): Vector {
    return this.descent.x;
  }
}
