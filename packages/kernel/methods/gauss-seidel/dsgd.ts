/**
 * Doubly stochastic gradient descent
 *
 * Draws a row i and a column j uniformly, and takes a gradient step in x_j on half the squared residual of row i, or on
 * half its squared violation if the rows are inequalities. One iteration is n draws. The step that the paper proves is
 * too short to use, so the step here is c over the largest squared row norm.
 *
 * @paper doubly-stochastic-gauss-seidel
 * @reference M. Razaviyayn, M. Hong, N. Reyhanian and Z.-Q. Luo, A linearly convergent doubly stochastic Gauss-Seidel
 *   algorithm for solving linear equations and a certain class of over-parameterized optimization problems,
 *   Mathematical Programming (2019), algorithm 3.
 * @classes linear-system linear-inequalities
 * @randomized
 * @update x_j \leftarrow x_j - \frac{c}{\max_k \|a_k\|^2}\, \frac{\partial f_i}{\partial x_j}, \qquad
 *   f_i = \tfrac12 (a_i^\top x - b_i)^2 \ \text{ or } \ \tfrac12 (a_i^\top x - b_i)_+^2
 */
import { LinearSystem, Problem, Random, Status, Vector } from 'solverbench/kernel';
import { EntryPlaces, noEntries } from 'solverbench/kernel/gauss-seidel/entry-sampler';
import { ResidualReader, VIOLATED_SHARE } from 'solverbench/kernel/gauss-seidel/residual-reader';

export class Parameters {
  /** The step, as a multiple of 1 / max |a_i|^2. @range (0, inf) */
  c: f64 = 1;
}

export class Solver {
  private readonly residual: ResidualReader;
  private readonly places: EntryPlaces;
  private readonly values: Vector;
  private readonly random: Random;
  private readonly isInequality: bool;
  private readonly alpha: f64;
  /** The logarithm of the chance that a draw misses every stored entry. */
  private readonly logMiss: f64;
  /** How many draws come before the next one that hits a stored entry. */
  private misses: f64 = 0;

  constructor(problem: Problem, parameters: Parameters) {
    const system = new LinearSystem(problem);
    const A = system.A;
    const isInequality = problem.has('inequalities');
    this.residual = new ResidualReader(A, system.b, system.x, isInequality ? VIOLATED_SHARE : 1);
    this.places = new EntryPlaces(A);
    this.values = A.values;
    this.random = problem.random;
    this.isInequality = isInequality;
    this.alpha = parameters.c / A.rowNormsSquared().maxAbs();
    this.logMiss = Math.log1p(-(<f64>A.values.length) / (<f64>A.rows * <f64>A.cols));
    this.misses = this.drawMisses();
  }

  step(): Status {
    if (!isFinite(this.alpha)) return noEntries();
    const residual = this.residual;
    const n = <f64>residual.x.length;
    let draw = this.misses;
    for (; draw < n; draw += 1 + this.drawMisses()) {
      const p = this.random.below(this.values.length);
      const r = residual.at(this.places.row(p));
      if (r < 0 || !this.isInequality) residual.move(this.places.column(p), this.alpha * r * this.values[p]);
    }
    this.misses = draw - n;
    return Status.Continue;
  }

  answer(): Vector {
    return this.residual.x;
  }

  /** A draw that meets a zero changes nothing, so a run of them is skipped in one geometric draw. */
  @inline
  private drawMisses(): f64 {
    return this.logMiss == -Infinity ? 0 : Math.floor(Math.log(1 - this.random.uniform()) / this.logMiss);
  }
}
