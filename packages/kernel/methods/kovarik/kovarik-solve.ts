/**
 * Kovarik's iteration as a solver
 *
 * Multiplies A and b by Kovarik's factors and takes b_k for the answer: as A_k tends to a projector, b_k tends to the
 * solution. It is prekaz without the sweeps, and is not in the paper. A must be symmetric positive semidefinite, of
 * order up to 800, and b consistent, since any part of b in the null space doubles at every step.
 *
 * @paper kaczmarz-kovarik
 * @reference C. Popa, A Kaczmarz-Kovarik algorithm for symmetric ill-conditioned matrices, Analele Stiintifice ale
 *   Universitatii Ovidius Constanta 12(2) (2004) 135-146.
 * @classes spd-system linear-system
 * @stop The relative residual of the original system.
 * @update F_k = I + (I - A_k) \sum_{j=0}^{q} a_j (-A_k)^j, \quad A_{k+1} = F_k A_k, \quad x = b_{k+1} = F_k b_k
 */
import { LinearSystem, Problem, Status, Vector } from 'solverbench/kernel';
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

  constructor(problem: Problem, parameters: Parameters) {
    const system = new LinearSystem(problem, parameters.s == 0);
    this.current = new Orthogonalization(system, parameters.q, parameters.s);
    this.iterate = new GuardedIterate(problem, system, parameters.maxIterations);
  }

  step(): Status {
    this.current.next();
    return this.iterate.moveBy(this.current.b);
  }

  answer(): Vector {
    return this.iterate.x;
  }
}
