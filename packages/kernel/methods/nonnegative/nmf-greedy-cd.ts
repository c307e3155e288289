/**
 * Factorisation by greedy coordinate descent
 *
 * Holds Y and improves each row of X by greedy coordinate descent, then does the same for Y. One iteration is both half
 * sweeps. The paper's experiments have innerTol=1e-3 or 0.1, at which the error levels off.
 *
 * @paper greedy-nonnegative-qp
 * @reference C. Wu and Y. Xu, Greedy coordinate descent method on non-negative quadratic programming (2020).
 * @classes nmf
 * @update X_{i,:} \leftarrow \arg\min_{z \ge 0} \tfrac12 z^\top (Y^\top Y) z - (M Y)_{i,:}\, z, \qquad
 *   Y_{j,:} \leftarrow \arg\min_{z \ge 0} \tfrac12 z^\top (X^\top X) z - (M^\top X)_{j,:}\, z
 */
import { counter, Matrix, Problem, Status, Vector } from 'solverbench/kernel';
import { Factor } from 'solverbench/kernel/nonnegative/factor';
import { Factorization } from 'solverbench/kernel/nonnegative/factorization';
import { GreedyCoordinates } from 'solverbench/kernel/nonnegative/greedy-coordinates';
import { Hessian } from 'solverbench/kernel/nonnegative/hessian';

/** Without an `innerTol`, a row ends when an update gains this share of what its first one did. */
const LEAST_GAIN: f64 = 1e-2;
/** Ends a row whose goal lies below rounding level. */
const MOST_EPOCHS: i64 = 1000;

export class Parameters {
  /** Before each half sweep, give the matching columns of X and Y the same norm. */
  rescale: bool = true;
  /** The norm of the projected gradient that ends a row. With 0, it ends once an update gains 1% of its first. @range [0, inf) */
  innerTol: f64 = 0;
}

class HalfSweep {
  readonly greedy: GreedyCoordinates;
  private readonly P: Hessian;
  private readonly G: Matrix;
  /** Views of one row of the factor and of its gradient. */
  private readonly x: Vector;
  private readonly g: Vector;

  constructor(private readonly factor: Factor) {
    const P = new Hessian(factor.P);
    const x = new Vector(0, factor.F.cols);
    const g = new Vector(0, factor.F.cols);
    this.P = P;
    this.G = Matrix.zeros(factor.F.rows, factor.F.cols);
    this.x = x;
    this.g = g;
    this.greedy = new GreedyCoordinates(P, x, g);
  }

  run(other: Factor, epsilon: f64): void {
    const F = this.factor.F;
    this.factor.hold(other.F);
    this.factor.gradient(F, this.G);
    this.P.refreshDiagonal();
    this.greedy.readDiagonal();
    for (let i = 0; i < F.rows; i++) {
      this.x.pointer = F.values.address(i * F.cols);
      this.g.pointer = this.G.values.address(i * F.cols);
      this.greedy.minimise(epsilon * epsilon, epsilon > 0 ? 0 : LEAST_GAIN, MOST_EPOCHS * <i64>F.cols);
    }
  }
}

export class Solver {
  private readonly nmf: Factorization;
  private readonly overX: HalfSweep;
  private readonly overY: HalfSweep;
  private readonly rescale: bool;
  private readonly epsilon: f64;

  constructor(problem: Problem, parameters: Parameters) {
    const nmf = new Factorization(problem);
    this.nmf = nmf;
    this.overX = new HalfSweep(nmf.X);
    this.overY = new HalfSweep(nmf.Y);
    this.rescale = parameters.rescale;
    this.epsilon = parameters.innerTol / nmf.unit / nmf.unit / nmf.unit;
  }

  step(): Status {
    const nmf = this.nmf;
    if (this.rescale) nmf.balance();
    this.overX.run(nmf.Y, this.epsilon);
    if (this.rescale) nmf.balance();
    this.overY.run(nmf.X, this.epsilon);
    return Status.Continue;
  }

  answer(): Vector {
    counter('updates', <f64>(this.overX.greedy.updates + this.overY.greedy.updates));
    return this.nmf.answer();
  }
}
