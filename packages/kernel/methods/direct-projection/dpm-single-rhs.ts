/**
 * Direct projection for one right-hand side
 *
 * Updates x as soon as each pivot vector is known, and then lets that vector go. The answer is that of dpm, and a dense
 * matrix needs n^2 / 4 entries in place of n^2 / 2. The counter peakEntries is the most that were held at once.
 *
 * @paper direct-projection
 * @reference M. Benzi and C. D. Meyer, A direct projection method for sparse linear systems, SIAM Journal on
 *   Scientific Computing 16 (1995).
 * @classes square-system
 * @stop The residual, relative to b.
 * @update x \leftarrow x + \frac{b_i - a_i^\top x}{a_i^\top z_i} z_i, \qquad
 *   z_j \leftarrow z_j - \frac{a_i^\top z_j}{a_i^\top z_i} z_i \quad (j > i)
 */
import { counter, Problem, Status, Vector } from 'solverbench/kernel';
import { DirectSolver, noPivot } from 'solverbench/kernel/direct/direct-solver';
import { NullVectors } from 'solverbench/kernel/direct/null-vectors';
import { reportProjection, rowOrder } from 'solverbench/kernel/direct/projection';
import { pruned } from 'solverbench/kernel/direct/pruning';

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
  /** Takes the rows in order of increasing length. */
  sortByDensity: bool = false;
}

export class Solver extends DirectSolver {
  private readonly solution: Vector;

  constructor(
    problem: Problem,
    private readonly parameters: Parameters,
  ) {
    super(problem, 0);
    this.solution = Vector.zeros(problem.vector('b').length);
  }

  protected factor(): Status {
    const A = pruned(this.A, this.parameters.dropTolerance);
    const rows = rowOrder(A, this.parameters.sortByDensity);
    const vectors = new NullVectors(A, this.parameters.dropTolerance);
    const x = this.solution;
    let peakEntries = 0;
    for (let k = 0; k < A.rows; k++) {
      const i = rows[k];
      vectors.multiply(i);
      const place = vectors.choosePivot(this.parameters.u);
      if (place < 0) return noPivot(k, vectors.sigma.length > 0, this.parameters.dropTolerance);
      const pivot = vectors.eliminate(place);
      vectors.z.addTo((this.b[i] - A.rowDot(i, x)) / pivot, x);
      peakEntries = max(peakEntries, vectors.active.entries);
    }
    reportProjection(A, rows, vectors);
    counter('peakEntries', peakEntries);
    return Status.Continue;
  }

  /** With no refinement, the only right-hand side is the one that `factor` has solved for. */
  protected solve(_b: Vector, x: Vector): void {
    x.copyFrom(this.solution);
  }
}
