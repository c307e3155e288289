/**
 * Doubly stochastic Gauss-Seidel
 *
 * Draws a nonzero a_ij by its square, and moves variable j part of the way to solving equation i. One iteration is n
 * updates. It solves a consistent system of any shape and rank, though not with least norm, and its error can spike on
 * the way. On a sparse matrix, divisor=longest-row is as safe as the paper's step and far faster.
 *
 * @paper doubly-stochastic-gauss-seidel
 * @reference M. Razaviyayn, M. Hong, N. Reyhanian and Z.-Q. Luo, A linearly convergent doubly stochastic Gauss-Seidel
 *   algorithm for solving linear equations and a certain class of over-parameterized optimization problems,
 *   Mathematical Programming (2019), algorithm 1.
 * @classes linear-system
 * @randomized
 * @update x_j \leftarrow x_j + \frac{c}{n}\, \frac{b_i - a_i^\top x}{a_{ij}}, \qquad \Pr(i, j) = a_{ij}^2 / \|A\|_F^2
 */
import { LinearSystem, Problem, Status, Vector } from 'solverbench/kernel';
import { EntryPlaces, EntrySampler, noEntries, stepDivisor } from 'solverbench/kernel/gauss-seidel/entry-sampler';
import { ResidualReader } from 'solverbench/kernel/gauss-seidel/residual-reader';

export class Parameters {
  /** The step is c / divisor. Convergence is proved below 2, at the best rate for 1. @range (0, inf) */
  c: f64 = 1;
  /** The number of columns, or the most entries that a row stores. @choices n longest-row */
  divisor: string = 'n';
  /** How a nonzero is drawn: in proportion to its square, or uniformly. @choices squares uniform */
  draw: string = 'squares';
}

export class Solver {
  private readonly values: Vector;
  private readonly entries: EntrySampler;
  private readonly places: EntryPlaces;
  private readonly residual: ResidualReader;
  private readonly alpha: f64;

  constructor(problem: Problem, parameters: Parameters) {
    const system = new LinearSystem(problem);
    this.alpha = parameters.c / stepDivisor(system.A, parameters.divisor);
    this.values = system.A.values;
    this.entries = new EntrySampler(system.A, problem.random, parameters.draw == 'uniform');
    this.places = new EntryPlaces(system.A);
    this.residual = new ResidualReader(system.A, system.b, system.x);
  }

  step(): Status {
    if (this.entries.isEmpty) return noEntries();
    const residual = this.residual;
    for (let left = residual.x.length; left > 0; left--) {
      const p = this.entries.draw();
      residual.move(this.places.column(p), (this.alpha * residual.at(this.places.row(p))) / this.values[p]);
    }
    return Status.Continue;
  }

  answer(): Vector {
    return this.residual.x;
  }
}
