/**
 * Kaczmarz with uniform sampling
 *
 * Projects onto rows drawn uniformly, with replacement. One iteration is a cycle of m projections.
 *
 * @paper gearhart-koshy
 * @reference J. Rieger, Generalized Gearhart-Koshy acceleration for the Kaczmarz method, preprint (2022), Algorithm 5.
 * @classes linear-system least-norm
 * @randomized
 * @update x \leftarrow x + \frac{b_i - a_i^\top x}{\|a_i\|^2}\, a_i, \qquad \Pr(i) = 1 / m
 */
import { LinearSystem, Problem, Random, Status, Vector } from 'solverbench/kernel';

export class Solver {
  private readonly system: LinearSystem;
  private readonly random: Random;
  private readonly inverseNorms: Vector;

  constructor(problem: Problem) {
    const system = new LinearSystem(problem);
    this.system = system;
    this.random = problem.random;
    this.inverseNorms = system.A.rowNormsSquared().reciprocals();
  }

  step(): Status {
    const A = this.system.A;
    const b = this.system.b;
    const x = this.system.x;
    for (let k = 0, m = A.rows; k < m; k++) {
      const i = this.random.below(m);
      A.project(i, b[i], this.inverseNorms[i], x);
    }
    return Status.Continue;
  }

  answer(): Vector {
    return this.system.x;
  }
}
