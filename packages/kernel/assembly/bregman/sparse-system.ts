import { LinearSystem } from '../linear-system';
import { Matrix } from '../matrix';
import { Problem } from '../problem';
import { Vector } from '../vector';
import { Shrink } from './shrink';

/**
 * min lam |x|_1 + |x|^2 / 2 over the solutions of A x = b, for methods that move a dual vector y and answer with
 * x = S(d), where d = d0 + A^T y. A plain linear system is the case lam = 0.
 */
@final
export class SparseSystem {
  readonly A: Matrix;
  readonly b: Vector;
  readonly lam: f64;
  /** d0, whose soft threshold is the problem's start. The method may update it in place. */
  readonly start: Vector;
  /** Whether the judge wants y after x. */
  readonly needsDual: bool;
  /** The factor by which A and b were rescaled, and y therefore divided. */
  private readonly scale: f64;
  private readonly output: Vector;
  private readonly x: Vector;

  /** A negative `lam` stands for the problem's own, or 0 if it has none. */
  constructor(problem: Problem, lam: f64) {
    const isSparse = problem.has('lam');
    if (lam < 0) lam = isSparse ? problem.scalar('lam') : 0;
    const needsDual = isSparse && problem.scalar('needsDual') != 0;
    const largestEntry = needsDual ? problem.vector('A', '.values').maxAbs() : 0;
    const system = new LinearSystem(problem);
    const start = system.x;
    if (lam > 0 && start.maxAbs() > 0) {
      for (let j = 0; j < start.length; j++) start[j] += lam * Math.sign(start[j]);
    }
    const output = Vector.zeros(start.length + (needsDual ? system.A.rows : 0));
    this.A = system.A;
    this.b = system.b;
    this.lam = lam;
    this.start = start;
    this.needsDual = needsDual;
    this.scale = largestEntry > 0 ? system.largestEntry / largestEntry : 1;
    this.output = output;
    this.x = output.view(0, start.length);
  }

  /** S(d), followed by y if the judge wants it. */
  answer(d: Vector, y: Vector): Vector {
    Shrink.all(d, this.lam, this.x);
    if (this.needsDual) for (let i = 0; i < y.length; i++) this.output[d.length + i] = this.scale * y[i];
    return this.output;
  }
}
