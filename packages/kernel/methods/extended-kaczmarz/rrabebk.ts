/**
 * Relaxed randomized averaging block extended Bregman-Kaczmarz
 *
 * Finds the least-squares solution with the least lam |x|_1 + |x|^2 / 2. A step on a block of columns drives z from b
 * towards the part of b outside the range of A, and a step on a block of rows solves A x = b - z, with x the soft
 * threshold of d. Blocks are drawn by squared Frobenius norm. One iteration is one step of each kind.
 *
 * Steps are lengthened by c / beta, where beta is the largest share of a block's squared Frobenius norm that its top
 * singular value holds. A short last block raises beta, so choose a tau that divides both sides of A if you can.
 *
 * @paper extended-bregman-kaczmarz
 * @reference Z. Dong, A. Xiao, G. Yin and J. Yin, A relaxed randomized averaging block extended Bregman-Kaczmarz method
 *   for combined optimization problems, preprint, Algorithm 4.1.
 * @classes sparse-least-squares sparse-recovery linear-system least-squares
 * @randomized
 * @update z \leftarrow z - \alpha\, \frac{A_J A_J^\top z}{\|A_J\|_F^2}, \qquad
 *   d \leftarrow d - \alpha\, \frac{A_I^\top (A_I x - b_I + z_I)}{\|A_I\|_F^2}, \qquad x = S_\lambda(d)
 */
import { counter, Matrix, Problem, Status, Vector } from 'solverbench/kernel';
import { AveragedBlocks } from 'solverbench/kernel/bregman/averaged-blocks';
import { DualIterate } from 'solverbench/kernel/bregman/dual-iterate';
import { SparseSystem } from 'solverbench/kernel/bregman/sparse-system';

export class Parameters {
  /**
   * The weight of the 1-norm. If it is negative, the problem's own is used: 0 for plain equations. `solve` hands any
   * other value on to the problem. @range [-1, inf)
   */
  lam: f64 = -1;
  /** The rows, and the columns, in a block. @range [1, inf) */
  tau: i32 = 20;
  /** Multiplies the step length. Up to 1 is proved to converge, and 2 or more can diverge. @range (0, inf) */
  c: f64 = 1;
  /**
   * The step length alpha is c / beta with one beta for rows and columns, as in the paper's experiments; c / beta with a
   * separate beta for each, as in its algorithm; or just c. @choices common separate none
   */
  relaxation: string = 'common';
}

export class Solver {
  private readonly A: Matrix;
  private readonly At: Matrix;
  private readonly rows: AveragedBlocks;
  private readonly columns: AveragedBlocks;
  private readonly b: Vector;
  private readonly z: Vector;
  /** b - z, up to date on the block in hand. */
  private readonly target: Vector;
  private readonly iterate: DualIterate;
  private readonly hasBlocks: bool;
  /** With lam = 0 and no dual vector to keep, a row step is a projection of x = d. */
  private readonly isProjection: bool;

  constructor(problem: Problem, parameters: Parameters) {
    const system = new SparseSystem(problem, parameters.lam);
    const At = system.A.transposed();
    const rows = new AveragedBlocks(system.A, parameters.tau, problem.random);
    const columns = new AveragedBlocks(At, parameters.tau, problem.random);
    const isRelaxed = parameters.relaxation != 'none';
    const isCommon = parameters.relaxation == 'common';
    const columnBeta = isRelaxed ? columns.beta() : 1;
    const rowBeta = isRelaxed ? rows.beta(isCommon ? columnBeta : 0) : 1;
    rows.relax(parameters.c / rowBeta);
    columns.relax(parameters.c / (isCommon ? rowBeta : columnBeta));
    if (isRelaxed) counter('beta', max(rowBeta, columnBeta));

    this.A = system.A;
    this.At = At;
    this.rows = rows;
    this.columns = columns;
    this.b = system.b;
    this.z = system.b.clone();
    this.target = Vector.zeros(parameters.tau > 1 ? system.A.rows : 0);
    this.iterate = new DualIterate(system, rows.blocks);
    this.hasBlocks = parameters.tau > 1;
    this.isProjection = system.lam == 0 && !system.needsDual;
  }

  step(): Status {
    if (this.hasBlocks) return this.stepOnBlocks();
    const j = this.columns.draw();
    this.At.project(j, 0, this.columns.weights[j], this.z);
    const i = this.rows.draw();
    if (this.isProjection) this.A.project(i, this.b[i] - this.z[i], this.rows.weights[i], this.iterate.d);
    else this.iterate.stepOnRow(i, this.b[i] - this.z[i], this.rows.weights[i]);
    return Status.Continue;
  }

  answer(): Vector {
    return this.isProjection ? this.iterate.d : this.iterate.answer();
  }

  private stepOnBlocks(): Status {
    const J = this.columns.draw();
    const columns = this.columns.blocks;
    columns.select(J);
    columns.multiply(-this.columns.weights[J], this.z);
    columns.addTransposed(this.z);

    const I = this.rows.draw();
    const rows = this.rows.blocks;
    rows.select(I);
    const b = this.b.pointer;
    const z = this.z.pointer;
    const target = this.target.pointer;
    for (let p = (<usize>rows.first) << 3, end = (<usize>rows.end) << 3; p < end; p += 8) {
      store<f64>(target + p, load<f64>(b + p) - load<f64>(z + p));
    }
    this.iterate.stepOnBlock(this.target, this.rows.weights[I]);
    return Status.Continue;
  }
}
