/**
 * Randomized coordinate descent
 *
 * Minimises |b - A x| along one column, drawn with probability proportional to its squared norm. One iteration is one
 * column. Where there are many solutions, it does not find the one of least norm.
 *
 * @paper greedy-block-gauss-seidel
 * @reference H. Li and Y. Zhang, Greedy block Gauss-Seidel methods for solving large linear least squares problem,
 *   Journal of Tongji University (Natural Science) 49 (2021) 1514, where it is mentioned.
 * @classes linear-system least-squares
 * @randomized
 * @update x_j \leftarrow x_j + \frac{A_j^\top (b - A x)}{\|A_j\|^2}, \qquad \Pr(j) = \|A_j\|^2 / \|A\|_F^2
 */
import { Problem, RowSampler, Status, Vector } from 'solverbench/kernel';
import { RandomDescent } from 'solverbench/kernel/descent/random-descent';

export class Parameters {
  /** Whether A^T A is stored. auto builds it once it would have paid for itself. @choices auto gram matrix-free */
  form: string = 'auto';
}

export class Solver {
  private readonly descent: RandomDescent;
  private readonly columns: RowSampler;

  constructor(problem: Problem, parameters: Parameters) {
    const descent = new RandomDescent(problem, parameters.form);
    this.descent = descent;
    this.columns = new RowSampler(descent.gram.columns, problem.random);
  }

  step(): Status {
    const j = this.columns.draw();
    this.descent.move(j, this.descent.slope(j) * this.columns.inverseNorms[j]);
    return Status.Continue;
  }

  answer(): Vector {
    return this.descent.x;
  }
}
