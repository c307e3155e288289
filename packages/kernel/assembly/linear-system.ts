import { Matrix } from './matrix';
import { Problem } from './problem';
import { Vector } from './vector';

/** A x = b, or its least-squares form. */
@final
export class LinearSystem {
  readonly A: Matrix;
  readonly b: Vector;
  /** The start, which the method may update in place. */
  readonly x: Vector;
  /** True if the answer is judged by b - A x, and false if by A^T (b - A x). */
  readonly isConsistent: bool;
  /** max |a_ij|, after any scaling. */
  readonly largestEntry: f64;

  /**
   * Methods form up to the sixth power of an entry, which overflows from 1e51 on. So, unless `rescale` is false, an A
   * whose largest entry lies outside 2^±64 is scaled, with b, by a power of two: that changes no iterate.
   */
  constructor(problem: Problem, rescale: bool = true) {
    const A = problem.matrix('A');
    const b = problem.vector('b');
    this.A = A;
    this.b = b;
    this.x = problem.vector('x0');
    this.isConsistent = problem.scalar('consistent') != 0;
    const largest = A.values.maxAbs();
    const exponent = <i32>(reinterpret<u64>(largest) >> 52) - 1023;
    let factor = 1.0;
    if (rescale && largest > 0 && abs(exponent) > 64) {
      factor = reinterpret<f64>((<u64>max(1023 - exponent, 1)) << 52);
      A.values.scale(factor);
      b.scale(factor);
    }
    this.largestEntry = factor * largest;
  }
}
