/**
 * Gaussian elimination on the shortest row
 *
 * The paper's baseline. It takes the columns in order, and pivots on the shortest row that passes the threshold. A
 * multiplier below the drop tolerance is discarded with its row update. The counter fill is the entries of L and U,
 * without the unit diagonal. With no fill-reducing ordering it is a weak baseline: see sparse-lu.
 *
 * @paper direct-projection
 * @reference M. Benzi and C. D. Meyer, A direct projection method for sparse linear systems, SIAM Journal on
 *   Scientific Computing 16 (1995).
 * @classes square-system
 * @stop The residual, relative to b.
 * @update a_{ij} \leftarrow a_{ij} - \frac{a_{ik}}{a_{rk}} a_{rj}, \qquad
 *   r = \arg\min \{ \operatorname{nnz}(a_i) : |a_{ik}| \ge u \max_l |a_{lk}| \}
 */
import { Indices, Problem, Status, Vector } from 'solverbench/kernel';
import { DirectSolver, noPivot } from 'solverbench/kernel/direct/direct-solver';
import { Elimination } from 'solverbench/kernel/direct/elimination';
import { Permutation, sortedByCount } from 'solverbench/kernel/direct/permutation';
import { sparsestPivot } from 'solverbench/kernel/direct/threshold-pivot';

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
  /** Takes the columns in order of increasing length. The paper's tables keep the natural order. */
  sortByDensity: bool = false;
  /**
   * The most steps of iterative refinement, each one iteration.
   * @range [0, inf)
   */
  refinements: i32 = 0;
}

export class Solver extends DirectSolver {
  private elimination!: Elimination;

  constructor(
    problem: Problem,
    private readonly parameters: Parameters,
  ) {
    super(problem, parameters.refinements);
  }

  protected factor(): Status {
    const n = this.A.rows;
    const elimination = new Elimination(this.A, this.parameters.dropTolerance);
    this.elimination = elimination;
    const active = elimination.active;
    const column = elimination.column;
    const columns = this.parameters.sortByDensity ? sortedByCount(active.columnCounts) : Indices.identity(n);
    const rows = new Permutation(n);
    const rowCounts = Indices.zeros(n);

    for (let k = 0; k < n; k++) {
      elimination.takeColumn(columns[k]);
      for (let p = 0; p < column.length; p++) rowCounts[column.index(p)] = active.rows.at(column.index(p)).length;
      const place = sparsestPivot(column, this.parameters.u, rowCounts, rows);
      if (place < 0) return noPivot(k, column.length > 0, this.parameters.dropTolerance);
      rows.place(column.index(place), k);
      elimination.eliminate(place);
    }
    elimination.report(this.A);
    return Status.Continue;
  }

  protected solve(b: Vector, x: Vector): void {
    this.elimination.solve(b, x);
  }
}
