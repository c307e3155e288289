/**
 * Sparse Cholesky
 *
 * Factors a symmetric positive definite matrix as L D L^T, after an approximate minimum degree ordering. Columns of equal
 * pattern are applied as dense blocks. Iteration 1 factors and solves. The counter fill is the entries of L, its
 * diagonal included, and flops is the sum of the squares of its column counts.
 *
 * @reference E. G. Ng and B. W. Peyton, Block sparse Cholesky algorithms on advanced uniprocessor computers, SIAM Journal
 *   on Scientific Computing 14 (1993) 1034-1056.
 * @reference P. R. Amestoy, T. A. Davis and I. S. Duff, An approximate minimum degree ordering algorithm, SIAM Journal
 *   on Matrix Analysis and Applications 17 (1996) 886-905.
 * @classes spd-system
 * @stop The residual, relative to b.
 * @update P A P^\top = L D L^\top, \qquad x \leftarrow x + P^\top L^{-\top} D^{-1} L^{-1} P (b - A x)
 */
import { breakdown, counter, Indices, Problem, Status, Vector } from 'solverbench/kernel';
import { DirectSolver } from 'solverbench/kernel/direct/direct-solver';
import { LeftLookingCholesky } from 'solverbench/kernel/direct/left-looking-cholesky';
import { pruned } from 'solverbench/kernel/direct/pruning';
import { symmetricOrdering } from 'solverbench/kernel/ordering/fill-reducing';

export class Parameters {
  /**
   * natural keeps the unknowns in order.
   * @choices minimum-degree natural
   */
  ordering: string = 'minimum-degree';
  /**
   * The most steps of iterative refinement, each one iteration.
   * @range [0, inf)
   */
  refinements: i32 = 5;
}

export class Solver extends DirectSolver {
  private readonly isOrdered: bool;
  private cholesky!: LeftLookingCholesky;

  constructor(problem: Problem, parameters: Parameters) {
    super(problem, parameters.refinements);
    this.isOrdered = parameters.ordering != 'natural';
  }

  protected factor(): Status {
    const A = pruned(this.A, 0);
    const cholesky = new LeftLookingCholesky(A, this.isOrdered ? symmetricOrdering(A, A) : Indices.identity(A.rows));
    this.cholesky = cholesky;
    for (let k = 0; k < A.rows; k++) {
      if (!cholesky.appendColumn(k))
        return breakdown('pivot ' + (k + 1).toString() + ' is not positive: the matrix is not positive definite');
    }
    counter('fill', cholesky.L.entries + A.rows);
    counter('flops', cholesky.flops);
    return Status.Continue;
  }

  protected solve(b: Vector, x: Vector): void {
    this.cholesky.solve(b, x);
  }
}
