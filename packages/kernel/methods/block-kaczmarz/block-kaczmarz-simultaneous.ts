/**
 * Simultaneous block Kaczmarz
 *
 * Averages the projections of x onto all blocks of rows; with one row to a block it is Cimmino's method. One iteration
 * is one cycle. On an inconsistent system it minimises a residual weighted by the blocks, which is not least squares.
 * The counter stepNorm is the norm of the last cycle's summed steps, and vanishes at that minimum.
 *
 * @paper block-weights
 * @reference T. Nikazad and M. Abbasi, Weights in block iterative methods, Algorithm 4.3.
 * @classes linear-system least-norm
 * @update x \leftarrow x + \frac{w}{q} \sum_{s=1}^{q} A_s^\top (A_s A_s^\top)^+ (b_s - A_s x)
 */
import { counter, LinearSystem, Problem, Status, Vector } from 'solverbench/kernel';
import { BlockProjections, fewBlocks } from 'solverbench/kernel/row-action/block-projections';

export class Parameters {
  /** Blocks of consecutive rows. 0 means (m^2 / n)^(1/3), at most 50 unless a block would pass 512 rows. @range [0, inf) */
  blocks: i32 = 0;
  /** The relaxation. Below 2 it is always safe, and from 2 q / spectralRadius on it diverges. @range (0, 1000000] */
  w: f64 = 1;
  /** Steps of the power method for the counter spectralRadius, of the sum of the blocks' projectors. @range [0, inf) */
  powerSteps: i32 = 0;
}

export class Solver {
  private readonly x: Vector;
  private readonly sum: Vector;
  private readonly blocks: BlockProjections;
  private readonly w: f64;

  constructor(problem: Problem, parameters: Parameters) {
    const system = new LinearSystem(problem);
    this.x = system.x;
    this.sum = Vector.zeros(system.A.cols);
    this.blocks = new BlockProjections(system, parameters.blocks || fewBlocks(system.A));
    this.w = parameters.w;
    if (parameters.powerSteps > 0) this.reportSpectralRadius(problem, system.b, parameters.powerSteps);
  }

  step(): Status {
    this.sumSteps(this.x);
    this.x.axpy(this.w / <f64>this.blocks.count, this.sum);
    return Status.Continue;
  }

  answer(): Vector {
    counter('stepNorm', this.sum.norm());
    return this.x;
  }

  private sumSteps(x: Vector): void {
    this.sum.clear();
    for (let s = 0; s < this.blocks.count; s++) this.blocks.addStep(s, x, 1, this.sum);
  }

  /** With b = 0, the steps from v sum to minus the projectors times v. */
  private reportSpectralRadius(problem: Problem, b: Vector, steps: i32): void {
    const other = Vector.zeros(b.length);
    const v = Vector.zeros(this.x.length);
    for (let j = 0; j < v.length; j++) v[j] = problem.random.normal();
    b.swap(other);
    let radius = v.norm();
    for (let k = 0; k < steps && radius > 0; k++) {
      v.scale(1 / radius);
      this.sumSteps(v);
      v.swap(this.sum);
      radius = v.norm();
    }
    b.swap(other);
    counter('spectralRadius', radius);
  }
}
