import { Problem } from '../problem';
import { Vector } from '../vector';
import { Factor } from './factor';
import { rangeFactor } from './scaling';

/** min |X Y^T - M|^2 / 2 over X >= 0 and Y >= 0. */
@final
export class Factorization {
  readonly X: Factor;
  readonly Y: Factor;
  /** An M of extreme size is scaled, and the problem's factors are this times ours. */
  readonly unit: f64;

  private readonly values: Vector;
  private readonly output: Vector;

  constructor(problem: Problem) {
    const M = problem.matrix('M');
    const rank = <i32>problem.scalar('rank');
    const values = problem.vector('x0');
    const factor = rangeFactor(M.values.maxAbs());
    if (factor != 1) {
      M.values.scale(factor);
      values.scale(Math.sqrt(factor));
    }
    this.unit = 1 / Math.sqrt(factor);
    this.values = values;
    this.output = factor == 1 ? values : values.clone();
    this.X = new Factor(M, values.view(0, M.rows * rank), rank);
    this.Y = new Factor(M.transposed(), values.view(M.rows * rank, M.cols * rank), rank);
  }

  /** Gives column j of X and of Y the same norm, for each j where neither is zero. X Y^T stays. */
  balance(): void {
    for (let j = 0; j < this.X.F.cols; j++) {
      const s = Math.sqrt(this.Y.columnNorm(j) / this.X.columnNorm(j));
      if (!(s > 0 && isFinite(s))) continue;
      this.X.scaleColumn(j, s);
      this.Y.scaleColumn(j, 1 / s);
    }
  }

  answer(): Vector {
    if (this.unit != 1) this.output.axpby(this.unit, this.values, 0);
    return this.output;
  }
}
