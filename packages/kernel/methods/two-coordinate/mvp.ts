/**
 * Maximal violating pair
 *
 * Raises the variable with the least derivative and lowers the one with the greatest, among those with room, by an exact
 * step. One iteration is one pair, and updates the whole gradient. Every variable must appear in the equality.
 *
 * @paper almost-cyclic-2cd
 * @reference A. Cristofari, An almost cyclic 2-coordinate descent method for singly linearly constrained problems,
 *   Computational Optimization and Applications (2019), where it is a baseline.
 * @classes singly-constrained
 * @stop The KKT violation.
 * @update i = \arg\min_{x_i < u_i} \nabla_i f, \quad j = \arg\max_{x_j > l_j} \nabla_j f, \qquad
 *   x \leftarrow x + t\, (e_i - e_j)
 */
import { Problem, Status, Vector } from 'solverbench/kernel';
import { PairDescent, withUnitSum } from 'solverbench/kernel/two-coordinate/pair-descent';
import { StepRule } from 'solverbench/kernel/two-coordinate/step-rule';

export class Solver {
  private readonly descent: PairDescent;
  private readonly g: Vector;

  constructor(problem: Problem) {
    const program = withUnitSum(problem);
    this.descent = new PairDescent(program, new StepRule(program.objective, program.x, 'exact'), problem.ownTolerance);
    this.g = Vector.zeros(program.n);
    if (!program.objective.isQuadratic) program.objective.track(program.x);
    this.refresh();
  }

  step(): Status {
    const descent = this.descent;
    const pair = descent.pair;
    if (pair.violation > 0) this.move(pair.up, pair.down);
    const goal = descent.goal;
    const hasPassed = pair.find(this.g) <= max(goal, 0);
    if (hasPassed || descent.isStale) this.refresh();
    return goal > 0 && pair.violation <= goal ? Status.Done : descent.status;
  }

  answer(): Vector {
    return this.descent.answer();
  }

  private move(i: i32, j: i32): void {
    const descent = this.descent;
    const objective = descent.objective;
    const g = this.g;
    objective.setPivot(j);
    const t = descent.exchange(i, g[i], j, g[j], objective.cross(i));
    if (objective.isQuadratic) {
      objective.addColumns(i, t, j, -t, g);
      descent.derivatives += g.length;
    } else {
      g[i] = objective.partial(i);
      g[j] = objective.partial(j);
      descent.derivatives += 2;
    }
  }

  /** Clears the rounding errors of the updates. */
  private refresh(): void {
    const descent = this.descent;
    descent.restoreSum();
    descent.objective.gradient(descent.program.x, this.g);
    descent.derivatives += this.g.length;
    descent.pair.find(this.g);
  }
}
