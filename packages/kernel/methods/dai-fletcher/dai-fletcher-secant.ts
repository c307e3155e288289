/**
 * Dai-Fletcher secant search
 *
 * Solves a problem whose Hessian is diagonal and positive by finding the multiplier of the equality: it brackets the
 * root of a piecewise linear residual, and closes in by safeguarded secant steps. The whole search is one iteration,
 * and each evaluation that it counts is one pass over the variables.
 *
 * @paper dai-fletcher
 * @reference Y.-H. Dai and R. Fletcher, New algorithms for singly linearly constrained quadratic programs subject to
 *   lower and upper bounds, Numerical Analysis Report NA/216, University of Dundee (2003).
 * @classes singly-constrained
 * @update x(\lambda) = \operatorname{mid}\bigl(l,\ (c + \lambda a) / d,\ u\bigr), \qquad a^\top x(\lambda) = b
 */
import { breakdown, counter, Problem, Status, skip, Vector } from 'solverbench/kernel';
import { ExplicitQuadratic } from 'solverbench/kernel/singly/explicit';
import { SinglyConstrained } from 'solverbench/kernel/singly/program';
import { SecantSearch } from 'solverbench/kernel/singly/secant';

export class Solver {
  private readonly program: SinglyConstrained;
  private readonly search: SecantSearch;
  /** c / d: the minimiser without constraints. */
  private readonly origin: Vector;
  private readonly x: Vector;

  constructor(private readonly problem: Problem) {
    const program = new SinglyConstrained(problem);
    const objective = program.objective;
    if (!(objective instanceof ExplicitQuadratic && (<ExplicitQuadratic>objective).isDiagonal))
      skip('the method needs a diagonal Hessian');
    const origin = (<ExplicitQuadratic>objective).c.clone();
    const slope = objective.diagonal();
    for (let i = 0; i < program.n; i++) {
      const d = slope[i];
      if (!(d > 0)) skip('the method needs a Hessian whose diagonal is positive');
      origin[i] /= d;
      slope[i] = program.a[i] / d;
    }
    this.program = program;
    this.origin = origin;
    this.x = Vector.zeros(program.n);
    this.search = new SecantSearch(program, slope);
    this.search.limitError(problem.tolerance);
  }

  step(): Status {
    const program = this.program;
    this.search.solve(this.origin, this.x);
    if (!isFinite(this.search.residual)) return breakdown('the residual overflows');
    program.x.swap(this.x);
    // Where the diagonal spans many orders, even the nearest doubles may miss the tolerance.
    const g = this.x;
    program.objective.gradient(program.x, g);
    const isSolved = this.search.hasConverged && program.violation(g) <= this.problem.tolerance;
    return isSolved ? Status.Done : breakdown('rounding keeps the answer from the tolerance');
  }

  answer(): Vector {
    counter('evaluations', this.search.evaluations);
    counter('lambda', this.search.lambda);
    return this.program.x;
  }
}
