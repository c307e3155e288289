import { Matrix } from '../matrix';
import { Problem } from '../problem';
import { Vector } from '../vector';
import { Hessian } from './hessian';
import { rangeFactor } from './scaling';

/** min x.Qx/2 + c.x with A x = b and x >= 0, with its iterate and multipliers. */
@final
export class EqualityQp {
  readonly Q: Matrix;
  readonly c: Vector;
  readonly A: Matrix;
  readonly b: Vector;
  readonly x: Vector;
  readonly y: Vector;
  /** What the objective has been multiplied by. */
  objectiveFactor: f64 = 1;

  /** What each equality has been multiplied by. */
  private readonly rowFactors: Vector;
  /** The weights that turn a residual into that of the rows as given, and that of rows of unit length. */
  private readonly asGiven: Vector;
  private readonly perLength: Vector;
  private readonly output: Vector;
  private readonly work: Vector;

  constructor(problem: Problem, equilibrate: bool) {
    const A = problem.matrix('A');
    this.Q = problem.matrix('Q');
    this.c = problem.vector('c');
    this.A = A;
    this.b = problem.vector('b');
    this.x = problem.vector('x0');
    this.y = Vector.zeros(A.rows);
    this.rowFactors = Vector.zeros(A.rows);
    this.asGiven = Vector.zeros(A.rows);
    this.perLength = Vector.zeros(A.rows);
    this.output = Vector.zeros(A.cols + A.rows);
    this.work = Vector.zeros(A.cols);
    this.weighRows(equilibrate);
  }

  /** Whether r = A x - b is within the tolerance of b, with the rows both as given and at unit length. */
  isFeasible(r: Vector, tolerance: f64): bool {
    const b = this.b;
    return (
      weightedNorm(r, this.asGiven) <= tolerance * weightedNorm(b, this.asGiven) &&
      weightedNorm(r, this.perLength) <= tolerance * weightedNorm(b, this.perLength)
    );
  }

  /** g = Q x + c + A^T y; returns max(|Q x|, |c|), the size against which it counts as small. */
  lagrangianGradient(g: Vector): f64 {
    const squares = this.Q.multiply(this.x, this.work);
    g.copyFrom(this.c);
    g.axpy(1, this.work);
    this.A.addTransposed(this.y, g);
    return Math.sqrt(max(squares, this.c.normSquared()));
  }

  /** x, and then the multipliers of the problem as it was given. */
  answer(): Vector {
    const n = this.x.length;
    memory.copy(this.output.pointer, this.x.pointer, (<usize>n) << 3);
    for (let i = 0; i < this.y.length; i++)
      this.output[n + i] = this.y[i] * (this.rowFactors[i] / this.objectiveFactor);
    return this.output;
  }

  /** To equilibrate is to give every row the objective's typical curvature as its squared norm. */
  private weighRows(equilibrate: bool): void {
    const A = this.A;
    const shared = equilibrate ? this.bringIntoRange() : 1;
    const lengths = A.rowNormsSquared();
    for (let i = 0; i < A.rows; i++) this.perLength[i] = lengths[i] > 0 ? 1 / Math.sqrt(lengths[i]) : 0;
    const length = equilibrate ? Math.sqrt(this.curvature()) : 0;
    const row = A.values.view(0, 0);
    for (let i = 0; i < A.rows; i++) {
      const factor = length * this.perLength[i] || 1;
      row.pointer = A.values.address(A.isDense ? i * A.cols : A.rowStart[i]);
      row.length = A.isDense ? A.cols : A.rowStart[i + 1] - A.rowStart[i];
      row.scale(factor);
      this.b[i] *= factor;
      this.perLength[i] /= factor;
      this.asGiven[i] = 1 / factor;
      this.rowFactors[i] = shared * factor;
    }
  }

  /** Scales an objective or equalities of extreme size; returns the factor of the equalities. */
  private bringIntoRange(): f64 {
    this.objectiveFactor = rangeFactor(max(this.Q.values.maxAbs(), this.c.maxAbs()));
    if (this.objectiveFactor != 1) this.Q.values.scale(this.objectiveFactor);
    this.c.scale(this.objectiveFactor);
    const factor = rangeFactor(this.A.values.maxAbs());
    this.A.values.scale(factor);
    this.b.scale(factor);
    return factor;
  }

  /** The mean of Q_ii, or for a nearly linear objective, |c| over the size of x. */
  private curvature(): f64 {
    const sizeOfX = weightedNorm(this.b, this.perLength) || 1;
    return max(new Hessian(this.Q).diagonal.sum() / <f64>this.Q.rows, this.c.norm() / sizeOfX) || 1;
  }
}

function weightedNorm(v: Vector, weights: Vector): f64 {
  let squares = 0.0;
  for (let i = 0; i < v.length; i++) squares += v[i] * weights[i] * (v[i] * weights[i]);
  return Math.sqrt(squares);
}
