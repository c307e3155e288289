/**
 * Sparse LU
 *
 * Gaussian elimination with an approximate minimum degree ordering and threshold pivoting. Each row is reduced by a
 * sparse triangular solve whose pattern is found first, and columns of equal pattern are applied as dense blocks.
 *
 * If the pattern is nearly symmetric with a full diagonal, or every diagonal entry is the largest in its row, it orders
 * A + A^T and prefers pivots on the diagonal. Otherwise it orders A A^T and prefers short columns. Iteration 1 factors
 * and solves. The counter fill is the entries of L and U, without the unit diagonal.
 *
 * @reference J. R. Gilbert and T. Peierls, Sparse partial pivoting in time proportional to arithmetic operations, SIAM
 *   Journal on Scientific and Statistical Computing 9 (1988) 862-874.
 * @reference P. R. Amestoy, T. A. Davis and I. S. Duff, An approximate minimum degree ordering algorithm, SIAM Journal
 *   on Matrix Analysis and Applications 17 (1996) 886-905.
 * @classes square-system
 * @stop The residual, relative to b.
 * @update P A Q = L U, \qquad x \leftarrow x + Q U^{-1} L^{-1} P (b - A x)
 */
import { counter, Indices, Matrix, Problem, Status, Vector } from 'solverbench/kernel';
import { DirectSolver, noPivot } from 'solverbench/kernel/direct/direct-solver';
import { LeftLookingLu } from 'solverbench/kernel/direct/left-looking-lu';
import { Permutation } from 'solverbench/kernel/direct/permutation';
import { pruned } from 'solverbench/kernel/direct/pruning';
import { suitsDiagonalPivots, symmetricOrdering, unsymmetricOrdering } from 'solverbench/kernel/ordering/fill-reducing';

export class Parameters {
  /**
   * Which graph is ordered: that of A + A^T (symmetric) or of A A^T (unsymmetric). natural keeps the rows in order.
   * @choices auto symmetric unsymmetric natural
   */
  ordering: string = 'auto';
  /**
   * A pivot must be at least this share of the largest entry in its row, with columns scaled alike. 1 is partial pivoting.
   * @range (0, 1]
   */
  u: f64 = 0.1;
  /**
   * The share that is enough for a pivot on the diagonal, unless the ordering is unsymmetric.
   * @range (0, 1]
   */
  diagonalThreshold: f64 = 0.01;
  /**
   * The most steps of iterative refinement, each one iteration.
   * @range [0, inf)
   */
  refinements: i32 = 5;
}

export class Solver extends DirectSolver {
  private lu!: LeftLookingLu;

  constructor(
    problem: Problem,
    private readonly parameters: Parameters,
  ) {
    super(problem, parameters.refinements);
  }

  protected factor(): Status {
    const A = pruned(this.A, 0);
    const n = A.rows;
    const transpose = A.transposed();
    const ordering = this.parameters.ordering;
    const prefersDiagonal = ordering == 'auto' ? suitsDiagonalPivots(A, transpose) : ordering != 'unsymmetric';
    let rows: Indices;
    if (ordering == 'natural') rows = Indices.identity(n);
    else rows = prefersDiagonal ? symmetricOrdering(A, transpose) : unsymmetricOrdering(A, transpose);

    const lu = new LeftLookingLu(A);
    this.lu = lu;
    // A row whose diagonal column has been taken inherits that of the row which took it.
    const diagonal = new Permutation(n);
    const columnCounts = Indices.zeros(n);
    for (let j = 0; j < n; j++) columnCounts[j] = transpose.rowStart[j + 1] - transpose.rowStart[j];
    for (let k = 0; k < n; k++) {
      const i = rows[k];
      lu.reduce(i);
      const largest = lu.largestCandidate();
      if (largest == 0 || !isFinite(largest)) return noPivot(k, largest != 0);
      let j = diagonal.itemAt[i];
      if (!prefersDiagonal || !(lu.size(j) / largest >= this.parameters.diagonalThreshold))
        j = this.shortest(columnCounts, largest);
      diagonal.place(j, i);
      lu.pivotOn(j);
      leave(A, i, columnCounts);
    }
    counter('fill', lu.fill);
    counter('flops', lu.flops);
    return Status.Continue;
  }

  protected solve(b: Vector, x: Vector): void {
    this.lu.solve(b, x);
  }

  /** Of the candidates that pass the threshold, the one with the fewest entries in the rows to come, then the largest. */
  private shortest(columnCounts: Indices, largest: f64): i32 {
    const lu = this.lu;
    const reach = lu.reach;
    let best = -1;
    for (let p = 0; p < reach.candidateCount; p++) {
      const j = reach.candidates[p] >> 3;
      if (lu.size(j) / largest < this.parameters.u) continue;
      const excess = best < 0 ? -1 : columnCounts[j] - columnCounts[best];
      if (excess < 0 || (excess == 0 && lu.size(j) > lu.size(best))) best = j;
    }
    return best;
  }
}

function leave(A: Matrix, i: i32, columnCounts: Indices): void {
  for (let p = A.rowStart[i], end = A.rowStart[i + 1]; p < end; p++) columnCounts[A.column(p)]--;
}
