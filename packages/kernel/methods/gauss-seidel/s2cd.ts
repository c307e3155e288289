/**
 * Semi-stochastic coordinate descent
 *
 * Computes the full gradient G at an anchor w, and corrects one entry of it from one row in each update. One iteration
 * is n updates. Its theory needs full column rank. The paper states no parameters; the defaults match its counts.
 *
 * @paper doubly-stochastic-gauss-seidel
 * @reference M. Razaviyayn, M. Hong, N. Reyhanian and Z.-Q. Luo, A linearly convergent doubly stochastic Gauss-Seidel
 *   algorithm for solving linear equations and a certain class of over-parameterized optimization problems,
 *   Mathematical Programming (2019), where it is a baseline.
 * @classes linear-system least-squares
 * @randomized
 * @update x_j \leftarrow x_j - \frac{c}{n} \Big( \frac{G_j}{\|A_j\|^2} + \frac{a_i^\top (x - w)}{a_{ij}} \Big), \qquad
 *   G = A^\top (A w - b), \quad \Pr(i, j) = a_{ij}^2 / \|A\|_F^2
 */
import { LinearSystem, Problem, Status, Vector } from 'solverbench/kernel';
import { EntryPlaces, EntrySampler, noEntries, stepDivisor } from 'solverbench/kernel/gauss-seidel/entry-sampler';
import { ResidualReader } from 'solverbench/kernel/gauss-seidel/residual-reader';

export class Parameters {
  /** The step is c / divisor. @range (0, inf) */
  c: f64 = 0.5;
  /** The number of columns, or the most entries that a row stores. @choices n longest-row */
  divisor: string = 'n';
  /** The anchor moves after this many times m n updates, rounded up to whole iterations. @range (0, 1e6] */
  epoch: f64 = 1;
}

export class Solver {
  private readonly system: LinearSystem;
  private readonly entries: EntrySampler;
  private readonly places: EntryPlaces;
  /** Its variables are x - w and its right-hand side is 0, so it reads -a_i . (x - w). */
  private readonly offset: ResidualReader;
  private readonly inverseNorms: Vector;
  /** -G_j / |A_j|^2 */
  private readonly pull: Vector;
  private readonly r: Vector;
  private readonly x: Vector;
  private readonly alpha: f64;
  private readonly epochLength: f64;
  private iterationsLeft: f64 = 0;

  constructor(problem: Problem, parameters: Parameters) {
    const system = new LinearSystem(problem);
    const A = system.A;
    const places = new EntryPlaces(A);
    const norms = Vector.zeros(A.cols);
    for (let p = 0; p < A.values.length; p++) norms[places.column(p)] += A.values[p] * A.values[p];
    this.system = system;
    this.entries = new EntrySampler(A, problem.random);
    this.places = places;
    this.offset = new ResidualReader(A, Vector.zeros(A.rows), Vector.zeros(A.cols));
    this.inverseNorms = norms.reciprocals();
    this.pull = Vector.zeros(A.cols);
    this.r = Vector.zeros(A.rows);
    this.x = Vector.zeros(A.cols);
    this.alpha = parameters.c / stepDivisor(A, parameters.divisor);
    this.epochLength = parameters.epoch * <f64>A.rows;
  }

  step(): Status {
    if (this.entries.isEmpty) return noEntries();
    if (this.iterationsLeft <= 0) this.moveAnchor();
    this.iterationsLeft -= 1;
    const values = this.system.A.values;
    for (let left = this.x.length; left > 0; left--) {
      const p = this.entries.draw();
      const j = this.places.column(p);
      this.offset.move(j, this.alpha * (this.pull[j] + this.offset.at(this.places.row(p)) / values[p]));
    }
    return Status.Continue;
  }

  answer(): Vector {
    this.x.copyFrom(this.system.x);
    this.x.axpy(1, this.offset.x);
    return this.x;
  }

  private moveAnchor(): void {
    const w = this.system.x;
    w.axpy(1, this.offset.x);
    this.offset.x.clear();
    this.offset.refresh();
    this.system.A.multiplyBothWays(-1, w, 1, this.system.b, this.r, this.pull);
    for (let j = 0; j < w.length; j++) this.pull[j] *= this.inverseNorms[j];
    this.iterationsLeft = this.epochLength;
  }
}
