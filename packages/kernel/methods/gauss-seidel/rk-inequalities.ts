/**
 * Randomized Kaczmarz for inequalities
 *
 * Draws a row with probability proportional to its squared norm, and projects onto its half-space if x lies outside.
 * One iteration is one draw.
 *
 * @reference D. Leventhal and A. S. Lewis, Randomized methods for linear constraints: convergence rates and
 *   conditioning, Mathematics of Operations Research 35 (2010) 641-654.
 * @classes linear-inequalities
 * @randomized
 * @update x \leftarrow x - \frac{(a_i^\top x - b_i)_+}{\|a_i\|^2}\, a_i, \qquad \Pr(i) = \|a_i\|^2 / \|A\|_F^2
 */
import { LinearSystem, Problem, RowSampler, Status, Vector } from 'solverbench/kernel';

export class Solver {
  private readonly system: LinearSystem;
  private readonly rows: RowSampler;

  constructor(problem: Problem) {
    const system = new LinearSystem(problem);
    this.system = system;
    this.rows = new RowSampler(system.A, problem.random);
  }

  step(): Status {
    const system = this.system;
    const i = this.rows.draw();
    const slack = system.b[i] - system.A.rowDot(i, system.x);
    if (slack < 0) system.A.addRow(i, slack * this.rows.inverseNorms[i], system.x);
    return Status.Continue;
  }

  answer(): Vector {
    return this.system.x;
  }
}
