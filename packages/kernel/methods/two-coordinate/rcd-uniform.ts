/**
 * Random 2-coordinate descent
 *
 * Moves a pair of variables drawn uniformly. One iteration is n pairs, as many as in a sweep of ac2cd. Every variable
 * must appear in the equality.
 *
 * @paper almost-cyclic-2cd
 * @reference A. Cristofari, An almost cyclic 2-coordinate descent method for singly linearly constrained problems,
 *   Computational Optimization and Applications (2019), where it is a baseline.
 * @classes singly-constrained
 * @randomized
 * @stop The KKT violation among the derivatives of one iteration, confirmed by a whole gradient.
 * @update g = \nabla_j f - \nabla_i f, \qquad x \leftarrow x + \alpha g\, (e_i - e_j)
 */
import { AliasTable, Problem, Random, Status, Vector } from 'solverbench/kernel';
import { Draws } from 'solverbench/kernel/two-coordinate/draws';
import { PairDescent, withUnitSum } from 'solverbench/kernel/two-coordinate/pair-descent';
import { StepRule } from 'solverbench/kernel/two-coordinate/step-rule';

export class Parameters {
  /** The chance of a pair: equal, or in proportion to 1 / L_i + 1 / L_j. @choices uniform lipschitz */
  sampling: string = 'uniform';
  /** The rule for alpha, as in ac2cd. @choices auto quadratic lipschitz armijo exact */
  step: string = 'auto';
}

/** 1 / |L_i|. A variable without curvature gets the largest weight of the others. */
function inverseWeights(L: Vector): Vector {
  const weights = L.reciprocals();
  const largest = weights.maxAbs();
  for (let i = 0; i < L.length; i++) weights[i] = weights[i] != 0 ? abs(weights[i]) / largest : 1;
  return weights;
}

export class Solver {
  private readonly descent: PairDescent;
  private readonly table: AliasTable | null;
  private readonly random: Random;

  constructor(problem: Problem, parameters: Parameters) {
    const program = withUnitSum(problem);
    const rule = new StepRule(program.objective, program.x, parameters.step);
    const descent = new PairDescent(program, rule, problem.ownTolerance);
    program.objective.track(program.x);
    this.descent = descent;
    this.table = parameters.sampling == 'lipschitz' ? new AliasTable(inverseWeights(descent.L)) : null;
    this.random = problem.random;
  }

  step(): Status {
    const descent = this.descent;
    const objective = descent.objective;
    const table = this.table;
    const n = objective.n;
    let mayStop = descent.beginSweep();
    let state = this.random.bits();
    for (let left = n > 1 ? n : 0; left > 0; left--) {
      // Drawing i by its weight and j uniformly from the rest gives a pair the sum of its two weights.
      let i: i32;
      if (table) i = table.draw(this.random);
      else {
        state = Draws.next(state);
        i = Draws.below(state, n);
      }
      state = Draws.next(state);
      let j = Draws.below(state, n - 1);
      j += <i32>(j >= i);
      if (descent.isBlocked(i, j)) continue;

      const gi = objective.partial(i);
      const gj = objective.partial(j);
      descent.derivatives += 2;
      if (mayStop) mayStop = descent.watch(i, gi, j, gj);
      if (!descent.canMove(i, j, gj - gi)) continue;
      if (objective.isQuadratic) descent.move(i, gi, j, gj);
      else descent.exchange(i, gi, j, gj, 0);
    }
    return descent.endSweep(mayStop);
  }

  answer(): Vector {
    return this.descent.answer();
  }
}
