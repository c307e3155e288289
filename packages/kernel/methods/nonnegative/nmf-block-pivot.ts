/**
 * Factorisation by block principal pivoting
 *
 * Alternates exact non-negative least squares for X and for Y. Each row is solved on a guess of its positive entries,
 * and all the wrong guesses are exchanged at once. Rows with the same guess share a Cholesky factor. One iteration is
 * both half sweeps.
 *
 * @paper greedy-nonnegative-qp
 * @reference C. Wu and Y. Xu, Greedy coordinate descent method on non-negative quadratic programming (2020), where it
 *   is a baseline.
 * @reference J. Kim and H. Park, Toward faster nonnegative matrix factorization: a new algorithm and comparisons, IEEE
 *   International Conference on Data Mining (2008).
 * @classes nmf
 * @update X \leftarrow \arg\min_{X \ge 0} \|X Y^\top - M\|_F, \qquad Y \leftarrow \arg\min_{Y \ge 0} \|X Y^\top - M\|_F
 */
import { counter, Problem, Status, Vector } from 'solverbench/kernel';
import { BlockPivoting } from 'solverbench/kernel/nonnegative/block-pivoting';
import { Factorization } from 'solverbench/kernel/nonnegative/factorization';

export class Solver {
  private readonly nmf: Factorization;
  private readonly overX: BlockPivoting;
  private readonly overY: BlockPivoting;

  constructor(problem: Problem) {
    const nmf = new Factorization(problem);
    this.nmf = nmf;
    this.overX = new BlockPivoting(nmf.X);
    this.overY = new BlockPivoting(nmf.Y);
  }

  step(): Status {
    const nmf = this.nmf;
    nmf.X.hold(nmf.Y.F);
    this.overX.solve();
    nmf.Y.hold(nmf.X.F);
    this.overY.solve();
    return Status.Continue;
  }

  answer(): Vector {
    counter('factorizations', this.overX.factorizations + this.overY.factorizations);
    return this.nmf.answer();
  }
}
