/**
 * Direct projection method
 *
 * Builds a sparse Z for which A Z is lower triangular, without forming that product: each row of A makes one vector z
 * the pivot, and the others are projected along it until they are orthogonal to the row. A solve then needs only Z, the
 * pivots and A. It suits unstructured matrices; on banded ones Z fills up.
 *
 * Iteration 1 factors and solves. The counter fill is the paper's: the entries of Z, and those of A below its diagonal.
 * solveEntries takes that triangle after the permutations, and fillWithA takes all of A.
 *
 * @paper direct-projection
 * @reference M. Benzi and C. D. Meyer, A direct projection method for sparse linear systems, SIAM Journal on
 *   Scientific Computing 16 (1995).
 * @classes square-system
 * @stop The residual, relative to b.
 * @update z_j \leftarrow z_j - \frac{a_i^\top z_j}{p_i} z_i \quad (j > i), \qquad p_i = a_i^\top z_i, \qquad
 *   x \leftarrow x + \frac{b_i - a_i^\top x}{p_i} z_i
 */
import { counter, Indices, Matrix, Problem, Status, Vector } from 'solverbench/kernel';
import { DirectSolver, noPivot } from 'solverbench/kernel/direct/direct-solver';
import { NullVectors } from 'solverbench/kernel/direct/null-vectors';
import { reportProjection, rowOrder } from 'solverbench/kernel/direct/projection';
import { pruned } from 'solverbench/kernel/direct/pruning';
import { SparseLists } from 'solverbench/kernel/direct/sparse-list';

export class Parameters {
  /**
   * A pivot must be at least this share of the largest candidate. Smaller values favour sparsity over stability.
   * @range [0, 1]
   */
  u: f64 = 0.1;
  /**
   * Entries below this magnitude are dropped, from A and from the factors. It is absolute, so the scale of A matters.
   * @range [0, inf)
   */
  dropTolerance: f64 = 1e-12;
  /** Takes the rows in order of increasing length. The paper's tables keep the natural order. */
  sortByDensity: bool = false;
  /**
   * The most steps of iterative refinement, each one iteration.
   * @range [0, inf)
   */
  refinements: i32 = 0;
}

export class Solver extends DirectSolver {
  private prunedA!: Matrix;
  private rows!: Indices;
  private Z!: SparseLists;
  private pivots!: Vector;

  constructor(
    problem: Problem,
    private readonly parameters: Parameters,
  ) {
    super(problem, parameters.refinements);
  }

  protected factor(): Status {
    const dropTolerance = this.parameters.dropTolerance;
    const A = pruned(this.A, dropTolerance);
    const n = A.rows;
    const vectors = new NullVectors(A, dropTolerance);
    this.prunedA = A;
    this.rows = rowOrder(A, this.parameters.sortByDensity);
    this.Z = new SparseLists(n, vectors.active.pool);
    this.pivots = Vector.zeros(n);

    for (let k = 0; k < n; k++) {
      vectors.multiply(this.rows[k]);
      const place = vectors.choosePivot(this.parameters.u);
      if (place < 0) return noPivot(k, vectors.sigma.length > 0, dropTolerance);
      this.pivots[k] = vectors.eliminate(place);
      this.Z.assign(k, vectors.z);
    }

    reportProjection(A, this.rows, vectors);
    counter('fillWithA', vectors.retiredEntries + this.A.values.length);
    counter('lastPivot', this.pivots[n - 1]);
    return Status.Continue;
  }

  protected solve(b: Vector, x: Vector): void {
    for (let k = 0; k < x.length; k++) {
      const i = this.rows[k];
      this.Z.at(k).addTo((b[i] - this.prunedA.rowDot(i, x)) / this.pivots[k], x);
    }
  }
}
