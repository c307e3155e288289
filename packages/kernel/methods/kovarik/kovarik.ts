/**
 * Kovarik's orthogonalisation
 *
 * A matrix iteration for a symmetric positive semidefinite A of order up to 800, which it stores dense: A_k tends to the
 * projector on the range of A. The counters follow it: `trace` tends to the rank, and `projectorDistance`, the Frobenius
 * norm of A_k^2 - A_k, to 0. The paper makes no solver of it. The answer here is A_k b_k, where b_k has been multiplied
 * by the same factors as A_k; that tends to pinv(A) b, even if b is inconsistent.
 *
 * @paper kaczmarz-kovarik
 * @reference C. Popa, A Kaczmarz-Kovarik algorithm for symmetric ill-conditioned matrices, Analele Stiintifice ale
 *   Universitatii Ovidius Constanta 12(2) (2004) 135-146.
 * @classes spd-system linear-system least-squares
 * @stop The relative residual of the original system, or its relative normal residual.
 * @update A_{k+1} = F_k A_k, \quad F_k = I + (I - A_k) \sum_{j=0}^{q} a_j (-A_k)^j, \quad
 *   a_0 = 1, \quad a_{j+1} = \frac{2j + 1}{2j + 2}\, a_j
 */
import { counter, LinearSystem, Problem, Status, Vector } from 'solverbench/kernel';
import { GuardedIterate } from 'solverbench/kernel/kovarik/guarded-iterate';
import { Orthogonalization } from 'solverbench/kernel/kovarik/orthogonalization';

export class Parameters {
  /**
   * The degree at which the series for (I + A)^(-1/2) is cut. An iteration costs q + 1 matrix products.
   * @range [0, 16]
   */
  q: i32 = 1;
  /**
   * The divisor that brings the spectrum of A under 1. With 0 it is the largest absolute row sum, plus 1.
   * @range [0, inf)
   */
  s: f64 = 0;
  /**
   * The run ends here with its best iterate, since rounding errors in the null space double at every step.
   * @range [1, 1000]
   */
  maxIterations: i32 = 50;
}

export class Solver {
  private readonly current: Orthogonalization;
  private readonly iterate: GuardedIterate;
  private readonly projected: Vector;

  constructor(problem: Problem, parameters: Parameters) {
    const system = new LinearSystem(problem, parameters.s == 0);
    this.current = new Orthogonalization(system, parameters.q, parameters.s);
    this.iterate = new GuardedIterate(problem, system, parameters.maxIterations);
    this.projected = Vector.zeros(system.A.rows);
  }

  step(): Status {
    this.current.next();
    this.current.A.multiply(this.current.b, this.projected);
    return this.iterate.moveBy(this.projected);
  }

  answer(): Vector {
    counter('trace', this.current.trace());
    counter('projectorDistance', this.current.projectorDistance());
    return this.iterate.x;
  }
}
