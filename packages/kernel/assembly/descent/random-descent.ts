import { LinearSystem } from '../linear-system';
import { Problem } from '../problem';
import { Vector } from '../vector';
import { Gram } from './gram';

/** What is kept drifts, so it is recomputed after this many moves for each column. */
const SWEEPS_PER_REFRESH = 64;

/**
 * What the methods share that draw columns without looking at s = A^T r. The matrix-free form keeps r and computes an
 * entry of s when asked; the Gram form keeps s. The form is reviewed after every n moves.
 */
@final
export class RandomDescent {
  readonly gram: Gram;
  readonly x: Vector;
  private readonly b: Vector;
  private readonly r: Vector;
  private readonly s: Vector;
  private movesLeft: i32;
  private sweepsLeft: i32 = 0;

  constructor(problem: Problem, form: string) {
    const system = new LinearSystem(problem);
    const A = system.A;
    this.gram = new Gram(A, form);
    this.x = system.x;
    this.b = system.b;
    this.r = Vector.zeros(A.rows);
    this.s = Vector.zeros(A.cols);
    this.movesLeft = A.cols;
    this.refresh();
  }

  /** s_j */
  @inline
  slope(j: i32): f64 {
    return this.gram.matrix ? this.s[j] : this.gram.columns.rowDot(j, this.r);
  }

  /** x_j += t */
  @inline
  move(j: i32, t: f64): void {
    const G = this.gram.matrix;
    this.x[j] += t;
    if (G) G.addRow(j, -t, this.s);
    else this.gram.columns.addRow(j, -t, this.r);
    if (--this.movesLeft == 0) this.endSweep();
  }

  private endSweep(): void {
    const gram = this.gram;
    const n = this.x.length;
    this.movesLeft = n;
    if (!gram.matrix) {
      gram.spent += 2 * <f64>n * gram.columnCost;
      gram.review(n);
      if (gram.matrix) this.sweepsLeft = 0;
    }
    if (--this.sweepsLeft <= 0) this.refresh();
  }

  private refresh(): void {
    const A = this.gram.A;
    if (this.gram.matrix) A.multiplyBothWays(-1, this.x, 1, this.b, this.r, this.s);
    else A.residual(this.x, this.b, this.r);
    this.sweepsLeft = SWEEPS_PER_REFRESH;
  }
}
