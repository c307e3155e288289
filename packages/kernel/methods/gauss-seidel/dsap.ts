/**
 * Doubly stochastic alternating projection
 *
 * Draws a nonzero a_ij by its square and, if inequality i is violated, moves variable j part of the way to satisfying
 * it. One iteration is n draws, idle ones included. On a sparse matrix, divisor=longest-row is as safe as the paper's
 * step and far faster.
 *
 * @paper doubly-stochastic-gauss-seidel
 * @reference M. Razaviyayn, M. Hong, N. Reyhanian and Z.-Q. Luo, A linearly convergent doubly stochastic Gauss-Seidel
 *   algorithm for solving linear equations and a certain class of over-parameterized optimization problems,
 *   Mathematical Programming (2019), algorithm 2.
 * @classes linear-inequalities
 * @randomized
 * @update x_j \leftarrow x_j - \frac{c}{n}\, \frac{(a_i^\top x - b_i)_+}{a_{ij}}, \qquad
 *   \Pr(i, j) = a_{ij}^2 / \|A\|_F^2
 */
import { LinearSystem, Problem, Status, Vector } from 'solverbench/kernel';
import { EntryPlaces, EntrySampler, noEntries, stepDivisor } from 'solverbench/kernel/gauss-seidel/entry-sampler';
import { ResidualReader, VIOLATED_SHARE } from 'solverbench/kernel/gauss-seidel/residual-reader';

export class Parameters {
  /** The step is c / divisor. The paper's theorem takes 1. @range (0, inf) */
  c: f64 = 1;
  /** The number of columns, or the most entries that a row stores. @choices n longest-row */
  divisor: string = 'n';
}

export class Solver {
  private readonly slack: ResidualReader;
  private readonly entries: EntrySampler;
  private readonly places: EntryPlaces;
  private readonly values: Vector;
  private readonly alpha: f64;

  constructor(problem: Problem, parameters: Parameters) {
    const system = new LinearSystem(problem);
    const A = system.A;
    this.slack = new ResidualReader(A, system.b, system.x, VIOLATED_SHARE);
    this.entries = new EntrySampler(A, problem.random);
    this.places = new EntryPlaces(A);
    this.values = A.values;
    this.alpha = parameters.c / stepDivisor(A, parameters.divisor);
  }

  step(): Status {
    if (this.entries.isEmpty) return noEntries();
    for (let left = this.slack.x.length; left > 0; left--) {
      const p = this.entries.draw();
      const slack = this.slack.at(this.places.row(p));
      if (slack < 0) this.slack.move(this.places.column(p), (this.alpha * slack) / this.values[p]);
    }
    return Status.Continue;
  }

  answer(): Vector {
    return this.slack.x;
  }
}
