/**
 * Kaczmarz with affine search
 *
 * After each cycle P, moves to the point nearest the solutions in the affine hull of P(x) and the last L iterates. One
 * iteration is one cycle. It relies on a consistent system, and strays far on a noisy one.
 *
 * @paper gearhart-koshy
 * @reference J. Rieger, Generalized Gearhart-Koshy acceleration for the Kaczmarz method, preprint (2022), Algorithm 4.
 * @classes linear-system least-norm
 * @update d = P(x) - x, \quad p = V^\top d, \quad w = (V^\top V)^{-1} p, \qquad
 *   x \leftarrow x + \frac{(\rho + \|d\|^2) / 2}{\|d\|^2 - p^\top w}\, (d - V w)
 */
import { LinearSystem, Problem, Status, Vector } from 'solverbench/kernel';
import { AffineSearch } from 'solverbench/kernel/row-action/affine-search';
import { Cycle, fixedPoint } from 'solverbench/kernel/row-action/cycle';

export class Parameters {
  /** The dimension of the search. 1 is the line search, and any L above n keeps every iterate. @range [1, inf) */
  L: i32 = 10;
}

export class Solver {
  private readonly x: Vector;
  private readonly cycle: Cycle;
  private readonly search: AffineSearch;

  constructor(problem: Problem, parameters: Parameters) {
    const system = new LinearSystem(problem);
    this.x = system.x;
    this.cycle = new Cycle(system);
    this.search = new AffineSearch(system.x, parameters.L);
  }

  step(): Status {
    return this.cycle.runFrom(this.x) ? this.search.move(this.cycle) : fixedPoint();
  }

  answer(): Vector {
    return this.x;
  }
}
