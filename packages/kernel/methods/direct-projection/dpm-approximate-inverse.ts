/**
 * Iteration with the direct projection approximate inverse
 *
 * For a symmetric positive definite A, direct projection without swaps gives the inverse as Z D^-1 Z^T. Dropping the
 * small entries of Z leaves a sparse approximation K, which drives a stationary iteration. It converges if omega times
 * the largest eigenvalue of K A is below 2. The paper proposes it without an experiment.
 *
 * @paper direct-projection
 * @reference M. Benzi and C. D. Meyer, A direct projection method for sparse linear systems, SIAM Journal on
 *   Scientific Computing 16 (1995).
 * @classes spd-system
 * @update x \leftarrow x + \omega Z D^{-1} Z^\top (b - A x)
 */
import { breakdown, counter, LinearSystem, Problem, Status, Vector } from 'solverbench/kernel';
import { ApproximateInverse } from 'solverbench/kernel/direct/approximate-inverse';

export class Parameters {
  /**
   * Entries of Z, whose diagonal is 1, are dropped below this magnitude.
   * @range [0, inf)
   */
  dropTolerance: f64 = 0.01;
  /**
   * The step length.
   * @range (0, 2)
   */
  omega: f64 = 1;
}

export class Solver {
  private readonly system: LinearSystem;
  private readonly K: ApproximateInverse;
  private readonly r: Vector;
  private readonly correction: Vector;
  private readonly omega: f64;

  constructor(problem: Problem, parameters: Parameters) {
    const system = new LinearSystem(problem);
    const K = new ApproximateInverse(system.A, parameters.dropTolerance);
    counter('fill', K.fill);
    counter('flops', K.flops);
    this.system = system;
    this.K = K;
    this.r = Vector.zeros(system.A.rows);
    this.correction = Vector.zeros(system.A.rows);
    this.omega = parameters.omega;
  }

  step(): Status {
    if (!this.K.isValid) return breakdown('a pivot is not positive: A is not definite, or too much was dropped');
    const system = this.system;
    system.A.residual(system.x, system.b, this.r);
    this.K.apply(this.r, this.correction);
    system.x.axpy(this.omega, this.correction);
    return Status.Continue;
  }

  answer(): Vector {
    return this.system.x;
  }
}
