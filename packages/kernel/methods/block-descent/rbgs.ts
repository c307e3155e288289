/**
 * Randomized block Gauss-Seidel
 *
 * Draws a block of distinct columns uniformly from those that are not empty, and solves the least-squares problem on
 * them exactly. One iteration is one block.
 *
 * @paper greedy-block-gauss-seidel
 * @reference H. Li and Y. Zhang, Greedy block Gauss-Seidel methods for solving large linear least squares problem,
 *   Journal of Tongji University (Natural Science) 49 (2021) 1514, where it is mentioned.
 * @classes linear-system least-squares
 * @randomized
 * @update x_J \leftarrow x_J + A_J^\dagger (b - A x), \qquad J \text{ uniform among the sets of its size}
 */
import { Indices, Problem, Random, Status, stationary, Vector } from 'solverbench/kernel';
import { Block } from 'solverbench/kernel/descent/block';
import { BlockLeastSquares } from 'solverbench/kernel/descent/block-least-squares';
import { RandomDescent } from 'solverbench/kernel/descent/random-descent';

export class Parameters {
  /** The columns in a block, or all of them if there are fewer. @range [1, inf) */
  blockSize: i32 = 8;
  /** Whether A^T A is stored. auto builds it once it would have paid for itself. @choices auto gram matrix-free */
  form: string = 'auto';
}

export class Solver {
  private readonly descent: RandomDescent;
  private readonly leastSquares: BlockLeastSquares;
  private readonly random: Random;
  /** The columns that are not empty, in an order that each draw shuffles further. */
  private readonly pool: Indices;
  private readonly block: Block;

  constructor(problem: Problem, parameters: Parameters) {
    const descent = new RandomDescent(problem, parameters.form);
    const leastSquares = new BlockLeastSquares(descent.gram);
    const pool = Indices.zeros(descent.x.length);
    let count = 0;
    for (let j = 0; j < pool.length; j++) if (leastSquares.norms[j] > 0) pool[count++] = j;
    pool.length = count;
    this.descent = descent;
    this.leastSquares = leastSquares;
    this.random = problem.random;
    this.pool = pool;
    this.block = new Block(min(parameters.blockSize, count));
  }

  step(): Status {
    const pool = this.pool;
    const block = this.block;
    if (pool.length == 0) return stationary();
    block.size = 0;
    for (let k = 0; k < block.columns.length; k++) {
      const drawn = k + this.random.below(pool.length - k);
      const j = pool[drawn];
      pool[drawn] = pool[k];
      pool[k] = j;
      block.push(j, this.descent.slope(j));
    }
    this.leastSquares.solve(block);
    for (let k = 0; k < block.size; k++) this.descent.move(block.columns[k], block.d[k]);
    return Status.Continue;
  }

  answer(): Vector {
    return this.descent.x;
  }
}
