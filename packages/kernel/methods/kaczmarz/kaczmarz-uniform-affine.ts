/**
 * Random Kaczmarz with affine search
 *
 * The affine search after cycles of m rows drawn uniformly, with replacement. One iteration is one cycle that moves x.
 * It relies on a consistent system, and strays far on a noisy one.
 *
 * @paper gearhart-koshy
 * @reference J. Rieger, Generalized Gearhart-Koshy acceleration for the Kaczmarz method, preprint (2022), Algorithm 6,
 *   with the sign in its denominator corrected to that of Algorithm 4.
 * @classes linear-system least-norm
 * @randomized
 * @update d = P_{i_m} \cdots P_{i_1}(x) - x, \quad p = V^\top d, \quad w = (V^\top V)^{-1} p, \qquad
 *   x \leftarrow x + \frac{(\rho + \|d\|^2) / 2}{\|d\|^2 - p^\top w}\, (d - V w)
 */
import { LinearSystem, Problem, Random, Status, Vector } from 'solverbench/kernel';
import { AffineSearch } from 'solverbench/kernel/row-action/affine-search';
import { Cycle, fixedPoint } from 'solverbench/kernel/row-action/cycle';

export class Parameters {
  /** The dimension of the search. 1 is the line search, and any L above n keeps every iterate. @range [1, inf) */
  L: i32 = 10;
}

export class Solver {
  private readonly random: Random;
  private readonly x: Vector;
  private readonly cycle: Cycle;
  private readonly search: AffineSearch;

  constructor(problem: Problem, parameters: Parameters) {
    const system = new LinearSystem(problem);
    this.random = problem.random;
    this.x = system.x;
    this.cycle = new Cycle(system);
    this.search = new AffineSearch(system.x, parameters.L);
  }

  step(): Status {
    // A draw may miss every unsolved row. Only a cycle over all rows shows that there is none.
    while (!this.cycle.runFrom(this.x, this.random)) if (!this.cycle.runFrom(this.x)) return fixedPoint();
    return this.search.move(this.cycle);
  }

  answer(): Vector {
    return this.x;
  }
}
