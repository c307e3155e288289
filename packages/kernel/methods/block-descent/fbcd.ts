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
import { Problem, Status, Vector } from 'solverbench/kernel';
import { BlockLineSearch } from 'solverbench/kernel/descent/block-line-search';
import { GreedyBar } from 'solverbench/kernel/descent/greedy-bar';

export class Solver {
  private readonly search: BlockLineSearch;
  private readonly greedy: GreedyBar;

  constructor(problem: Problem) {
    const search = new BlockLineSearch(problem, 0);
    this.search = search;
    this.greedy = new GreedyBar(search.columns, 0.5);
  }

  step(): Status {
    const search = this.search;
    const bar = this.greedy.update(search.s);
    const scores = this.greedy.scores;
    for (let j = 0, n = scores.length; j < n; j++) if (scores[j] >= bar) search.choose(j);
    return search.move();
  }

  answer(): Vector {
    return this.search.x;
  }
}
