import { Matrix } from '../matrix';
import { Problem } from '../problem';
import { Status } from '../status';
import { Vector } from '../vector';
import { NonnegativeQp, unbounded } from './nonnegative-qp';

/** A stored A^T A is used only by the steps that move, so it pays sooner than its size suggests. */
const EXPECTED_EPOCHS: f64 = 50;
const EPOCHS_PER_REFRESH = 64;

/** Exact steps along coordinates that the caller picks. It keeps the gradient, or A x - b if A^T A is not stored. */
@final
export class CoordinateSteps {
  readonly n: i32;
  /** Steps made in this epoch. */
  position: i32 = 0;

  private readonly qp: NonnegativeQp;
  private readonly x: Vector;
  private readonly inverse: Vector;
  private readonly keepsResidual: bool;
  /** A step s along coordinate i adds s times row i of `effects` to `kept`. */
  private readonly effects: Matrix;
  private readonly kept: Vector;
  private epochs: i32 = 0;

  constructor(problem: Problem, form: string) {
    const qp = new NonnegativeQp(problem, form, EXPECTED_EPOCHS);
    const stored = qp.P.stored;
    this.qp = qp;
    this.n = qp.x.length;
    this.x = qp.x;
    this.inverse = qp.P.diagonal.reciprocals();
    this.keepsResidual = !stored;
    this.effects = stored ? stored : (qp.P.columns as Matrix);
    this.kept = stored ? qp.g : qp.residual;
  }

  @inline
  minimiseAlong(i: i32): Status {
    const x = this.x;
    const kept = this.kept;
    const slope = this.keepsResidual ? this.effects.rowDot(i, kept) : kept[i];
    const s = -min(x[i], slope * this.inverse[i]);
    if (s != 0) {
      x[i] += s;
      this.effects.addRow(i, s, kept);
    }
    return ++this.position < this.n ? Status.Continue : this.endEpoch();
  }

  answer(): Vector {
    return this.qp.answer(<f64>this.epochs + <f64>this.position / <f64>this.n);
  }

  private endEpoch(): Status {
    const qp = this.qp;
    this.position = 0;
    this.epochs++;
    if (qp.isUnbounded) return unbounded();
    if (this.epochs % EPOCHS_PER_REFRESH == 0) qp.refreshGradient();
    else if (this.keepsResidual && qp.bar >= 0) this.effects.multiply(this.kept, qp.g);
    return qp.status();
  }
}
