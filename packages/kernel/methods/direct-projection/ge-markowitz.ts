/**
 * Gaussian elimination with Markowitz pivoting
 *
 * Pivots on the entry that can cause the least fill, among all that pass the threshold within their row. The minimum is
 * exact. Dropping and the counters are those of ge-min-row-count.
 *
 * @paper direct-projection
 * @reference M. Benzi and C. D. Meyer, A direct projection method for sparse linear systems, SIAM Journal on
 *   Scientific Computing 16 (1995).
 * @reference H. M. Markowitz, The elimination form of the inverse and its application to linear programming,
 *   Management Science 3 (1957) 255-269.
 * @classes square-system
 * @stop The residual, relative to b.
 * @update (r, k) = \arg\min \{ (r_i - 1)(c_j - 1) : |a_{ij}| \ge u \max_l |a_{il}| \}, \qquad
 *   a_{ij} \leftarrow a_{ij} - \frac{a_{ik}}{a_{rk}} a_{rj}
 */
import { Problem, Status, Vector } from 'solverbench/kernel';
import { DirectSolver, noPivot } from 'solverbench/kernel/direct/direct-solver';
import { Elimination } from 'solverbench/kernel/direct/elimination';
import { MarkowitzSearch } from 'solverbench/kernel/ordering/markowitz-search';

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
  /**
   * The most steps of iterative refinement, each one iteration.
   * @range [0, inf)
   */
  refinements: i32 = 0;
}

export class Solver extends DirectSolver {
  private factors!: Elimination;

  constructor(
    problem: Problem,
    private readonly parameters: Parameters,
  ) {
    super(problem, parameters.refinements);
  }

  protected factor(): Status {
    const factors = new Elimination(this.A, this.parameters.dropTolerance);
    const search = new MarkowitzSearch(factors.active, this.parameters.u);
    for (let k = 0; k < this.A.rows; k++) {
      if (!search.find()) return noPivot(k, !search.hasEmptyLine, this.parameters.dropTolerance);
      factors.takeColumn(search.column);
      factors.eliminate(factors.column.find(search.row));
      search.update(factors.column, factors.U.at(k));
    }
    factors.report(this.A);
    this.factors = factors;
    return Status.Continue;
  }

  protected solve(b: Vector, x: Vector): void {
    this.factors.solve(b, x);
  }
}
