/** What `solverbench new` writes: a method that works as it is. */
export const METHOD_TEMPLATE = String.raw`/**
 * My method
 *
 * Randomized Kaczmarz with a relaxed step: draw a row, and move x towards its hyperplane. The first line of this comment
 * is the method's title, and the tags below say which problems it solves.
 *
 * @classes linear-system
 * @randomized
 * @update x \leftarrow x + \omega\, \frac{b_i - a_i^\top x}{\|a_i\|^2}\, a_i
 */
import { LinearSystem, Matrix, Problem, RowSampler, Status, Vector } from 'solverbench/kernel';

// This is AssemblyScript: TypeScript's syntax, with the number types f64 and i32.

// Each field can be set with --param NAME=VALUE.
export class Parameters {
  /** The relaxation. At 1, x lands on the hyperplane. @range (0, 2) */
  omega: f64 = 1;
}

export class Solver {
  private readonly A: Matrix;
  private readonly b: Vector;
  private readonly x: Vector;
  private readonly rows: RowSampler;
  private readonly omega: f64;

  // Set-up runs once, and counts as work. Allocate here, as with Vector.zeros(n): memory is never freed.
  constructor(problem: Problem, parameters: Parameters) {
    const system = new LinearSystem(problem);
    this.A = system.A;
    this.b = system.b;
    this.x = system.x;
    this.rows = new RowSampler(system.A, problem.random);
    this.omega = parameters.omega;
  }

  // One iteration. The judge ends the run once x is accurate enough, so no stopping test is needed.
  step(): Status {
    const i = this.rows.draw();
    const residual = this.b[i] - this.A.rowDot(i, this.x);
    const stepSize = this.omega * this.rows.inverseNorms[i];
    this.A.addRow(i, stepSize * residual, this.x);
    return Status.Continue;
  }

  // The current iterate. It is asked for between steps, and must not change later ones.
  answer(): Vector {
    return this.x;
  }
}
`;
