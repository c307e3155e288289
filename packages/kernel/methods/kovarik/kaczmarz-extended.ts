/**
 * Extended Kaczmarz
 *
 * One iteration is two sweeps, each from last to first. The sweep over the columns drives y from b towards the part of b
 * outside the range of A, and the sweep over the rows solves A x = b - y. A may have any shape and rank. From zero it
 * tends to pinv(A) b.
 *
 * @paper kaczmarz-kovarik
 * @reference C. Popa, A Kaczmarz-Kovarik algorithm for symmetric ill-conditioned matrices, Analele Stiintifice ale
 *   Universitatii Ovidius Constanta 12(2) (2004) 135-146.
 * @classes linear-system least-squares
 * @update y \leftarrow y - \frac{A_j^\top y}{\|A_j\|^2}\, A_j \quad (j = n, \dots, 1), \qquad
 *   x \leftarrow x + \frac{b_i - y_i - a_i^\top x}{\|a_i\|^2}\, a_i \quad (i = m, \dots, 1)
 */
import { LinearSystem, Problem, Status, Vector } from 'solverbench/kernel';
import { ReverseSweep } from 'solverbench/kernel/kovarik/reverse-sweep';

export class Solver {
  private readonly system: LinearSystem;
  private readonly rows: ReverseSweep;
  private readonly columns: ReverseSweep;
  private readonly y: Vector;

  constructor(problem: Problem) {
    const system = new LinearSystem(problem);
    this.system = system;
    this.rows = new ReverseSweep(system.A);
    this.columns = new ReverseSweep(system.A.transposed());
    this.y = system.b.clone();
  }

  step(): Status {
    this.columns.towardsNullSpace(this.y);
    this.rows.towardsSolution(this.system.b, this.y, this.system.x);
    return Status.Continue;
  }

  answer(): Vector {
    return this.system.x;
  }
}
