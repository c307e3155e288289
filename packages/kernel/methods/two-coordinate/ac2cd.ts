/**
 * Almost cyclic 2-coordinate descent
 *
 * Picks a pivot that is far from its bounds, and pairs it with every other variable in turn, so it needs no whole
 * gradient. One iteration is one such sweep. Where every variable is at a bound the paper's method can stall, so a step
 * on the most violating pair comes first. Every variable must appear in the equality. The paper's setting is
 * --stop method --tol 0.1; on large linear SVMs the default tolerance takes far longer.
 *
 * @paper almost-cyclic-2cd
 * @reference A. Cristofari, An almost cyclic 2-coordinate descent method for singly linearly constrained problems,
 *   Computational Optimization and Applications (2019).
 * @classes singly-constrained
 * @randomized
 * @stop The KKT violation among the derivatives of one sweep, confirmed by a whole gradient.
 * @update g = \nabla_j f - \nabla_p f, \qquad x \leftarrow x + \alpha g\, (e_p - e_j) \quad \text{for each } p \ne j
 */
import { Indices, Problem, Random, Status, Vector } from 'solverbench/kernel';
import { Draws } from 'solverbench/kernel/two-coordinate/draws';
import { PairDescent, withUnitSum } from 'solverbench/kernel/two-coordinate/pair-descent';
import { Pivot } from 'solverbench/kernel/two-coordinate/pivot';
import { StepRule } from 'solverbench/kernel/two-coordinate/step-rule';

export class Parameters {
  /** The pivot stays while its distance from its bounds is this share of the largest. @range (0, 1] */
  tau: f64 = 0.9;
  /** The rule for alpha. auto is quadratic where f is, and lipschitz elsewhere. @choices auto quadratic lipschitz armijo exact */
  step: string = 'auto';
  /** A step lowers f by at least gamma alpha g^2. 0 takes 1/2 for lipschitz and 1e-4 for armijo. @range [0, 1) */
  gamma: f64 = 0;
  /** The factor by which armijo shortens a step. @range (0, 1) */
  delta: f64 = 0.5;
  /** The first alpha that armijo tries. @range (0, 1e12] */
  A: f64 = 1;
  /** The order of a sweep: drawn afresh, or by index. @choices random cyclic */
  order: string = 'random';
}

export class Solver {
  private readonly descent: PairDescent;
  private readonly pivot: Pivot;
  private readonly order: Indices;
  private readonly isShuffled: bool;
  private readonly random: Random;

  constructor(problem: Problem, parameters: Parameters) {
    const program = withUnitSum(problem);
    const objective = program.objective;
    const rule = new StepRule(objective, program.x, parameters.step, parameters.gamma, parameters.delta, parameters.A);
    const descent = new PairDescent(program, rule, problem.ownTolerance);
    objective.track(program.x);
    this.descent = descent;
    this.pivot = new Pivot(program, descent.L, parameters.tau);
    this.order = Indices.identity(program.n);
    this.isShuffled = parameters.order == 'random';
    this.random = problem.random;
  }

  step(): Status {
    const descent = this.descent;
    const objective = descent.objective;
    if (!this.pivot.update()) this.leaveVertex();
    let mayStop = descent.beginSweep();
    const j = this.pivot.index;
    objective.setPivot(j);
    let gj = objective.partial(j);
    let derivatives = 1;

    const order = this.order.pointer;
    const isShuffled = this.isShuffled;
    let state = this.random.bits();
    for (let slot = order, left = this.order.length; left > 0; left--, slot += 4) {
      let p = load<i32>(slot);
      if (isShuffled) {
        // One turn of a Fisher-Yates shuffle.
        state = Draws.next(state);
        const other = slot + ((<usize>Draws.below(state, left)) << 2);
        const drawn = load<i32>(other);
        store<i32>(other, p);
        store<i32>(slot, drawn);
        p = drawn;
      }
      if (p == j || descent.isBlocked(p, j)) continue;
      const gp = objective.partial(p);
      derivatives++;
      if (mayStop) mayStop = descent.watch(p, gp, j, gj);
      if (!descent.canMove(p, j, gj - gp)) continue;

      if (objective.isQuadratic) {
        const cross = objective.cross(p);
        const t = descent.exchange(p, gp, j, gj, cross);
        objective.move(p, t, j, -t);
        gj += t * (cross - descent.L[j]);
      } else {
        descent.exchange(p, gp, j, gj, 0);
        gj = objective.partial(j);
        derivatives++;
      }
    }
    descent.derivatives += derivatives;
    return descent.endSweep(mayStop);
  }

  answer(): Vector {
    return this.descent.answer();
  }

  private leaveVertex(): void {
    const descent = this.descent;
    const pair = descent.pair;
    if (descent.scan(Infinity) > 0) descent.move(pair.up, pair.lowest, pair.down, pair.highest);
    this.pivot.update();
  }
}
