/**
 * Extended Kaczmarz preconditioned by Kovarik's iteration
 *
 * Iteration k takes one step of Kovarik's orthogonalisation on A and b, estimates the inconsistent part of b by f(k)
 * Kaczmarz sweeps, and then makes one sweep on x. The counter `innerSweeps` is the sum of f(k). A must be symmetric
 * positive semidefinite, of order up to 800, and is stored dense. From zero it tends to pinv(A) b, but the residual
 * rises each time that a small eigenvalue grows towards 1, and settles only after the last has arrived.
 *
 * @paper kaczmarz-kovarik
 * @reference C. Popa, A Kaczmarz-Kovarik algorithm for symmetric ill-conditioned matrices, Analele Stiintifice ale
 *   Universitatii Ovidius Constanta 12(2) (2004) 135-146.
 * @classes spd-system linear-system least-squares
 * @stop The relative residual of the original system, or its relative normal residual.
 * @update A \leftarrow F A, \quad b \leftarrow F b, \quad y = \operatorname{sweep}(A, 0)^{f(k)}\, b, \quad
 *   x \leftarrow \operatorname{sweep}(A, b - y)\, x
 */
import { counter, LinearSystem, Problem, Status, Vector } from 'solverbench/kernel';
import { GuardedIterate } from 'solverbench/kernel/kovarik/guarded-iterate';
import { Orthogonalization } from 'solverbench/kernel/kovarik/orthogonalization';
import { ReverseSweep } from 'solverbench/kernel/kovarik/reverse-sweep';

export class Parameters {
  /**
   * f(k) is k, or the whole part of k^0.8, or that of ln k / ln 1.3.
   * @choices linear power log
   */
  schedule: string = 'linear';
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

function sweepsAt(schedule: string, k: f64): i32 {
  if (schedule == 'linear') return <i32>k;
  // The margin keeps a whole number, such as 32^0.8, from being rounded down.
  return <i32>(1e-9 + (schedule == 'power' ? k ** 0.8 : Math.log(k) / Math.log(1.3)));
}

export class Solver {
  private readonly schedule: string;
  private readonly current: Orthogonalization;
  private readonly sweep: ReverseSweep;
  private readonly iterate: GuardedIterate;
  private readonly y: Vector;
  /** x - x0 */
  private readonly d: Vector;
  private k: i32 = 0;
  private innerSweeps: i32 = 0;

  constructor(problem: Problem, parameters: Parameters) {
    const system = new LinearSystem(problem, parameters.s == 0);
    const current = new Orthogonalization(system, parameters.q, parameters.s);
    this.schedule = parameters.schedule;
    this.current = current;
    this.sweep = new ReverseSweep(current.A);
    this.iterate = new GuardedIterate(problem, system, parameters.maxIterations);
    this.y = Vector.zeros(system.A.rows);
    this.d = Vector.zeros(system.A.rows);
  }

  step(): Status {
    this.current.next();
    this.sweep.measureRows();
    const sweeps = sweepsAt(this.schedule, ++this.k);
    this.innerSweeps += sweeps;
    this.y.copyFrom(this.current.b);
    for (let done = 0; done < sweeps; done++) this.sweep.towardsNullSpace(this.y);
    this.sweep.towardsSolution(this.current.b, this.y, this.d);
    return this.iterate.moveBy(this.d);
  }

  answer(): Vector {
    counter('innerSweeps', this.innerSweeps);
    return this.iterate.x;
  }
}
