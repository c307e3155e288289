/**
 * Restarted GMRES
 *
 * Minimises the residual over a Krylov space of a square A, with a basis kept orthonormal by modified Gram-Schmidt, and
 * starts afresh when the basis is full. One iteration adds one vector, for one product with A; x is formed only at a
 * restart and for the answer. The preconditioner acts on the right, so the true residual is the one minimised.
 *
 * @reference Y. Saad and M. H. Schultz, GMRES: a generalized minimal residual algorithm for solving nonsymmetric linear
 *   systems, SIAM Journal on Scientific and Statistical Computing 7 (1986) 856-869.
 * @classes linear-system square-system
 * @stop The recurrences' estimate of the relative residual, confirmed by the true one.
 * @update A M^{-1} V_k = V_{k+1} H_k, \qquad x = x_0 + M^{-1} V_k \operatorname*{arg\,min}_y \|\beta e_1 - H_k y\|
 */
import { breakdown, LinearSystem, Problem, Status, Stop, Vector } from 'solverbench/kernel';
import { generalPreconditioner } from 'solverbench/kernel/krylov/choose-preconditioner';
import { ConfirmedTest, exhausted } from 'solverbench/kernel/krylov/confirmed-test';
import { HessenbergProblem } from 'solverbench/kernel/krylov/hessenberg';
import { OrthonormalBasis } from 'solverbench/kernel/krylov/orthonormal-basis';
import { Preconditioner } from 'solverbench/kernel/krylov/preconditioner';
import { requireSquare } from 'solverbench/kernel/krylov/structure';

export class Parameters {
  /**
   * Iterations between restarts.
   * @range [1, 10000]
   */
  restart: i32 = 30;
  /**
   * jacobi is the diagonal, with a row's largest entry where it is missing. ilu is incomplete LU without fill, with the
   * diagonal shifted if a pivot fails.
   * @choices none jacobi ilu
   */
  preconditioner: string = 'none';
}

export class Solver {
  private readonly system: LinearSystem;
  private readonly M: Preconditioner | null;
  private readonly test: ConfirmedTest;
  private readonly V: OrthonormalBasis;
  private readonly H: HessenbergProblem;
  private readonly restart: i32;
  private readonly endsOnStagnation: bool;
  /** A column of H, or the weights y. */
  private readonly small: Vector;
  private readonly z: Vector;
  private readonly iterate: Vector;
  /** r . r at the last restart */
  private residual: f64;
  /** The norm of the newest vector of V, which is yet to be divided by it. */
  private newestNorm: f64;
  private mustRestart: bool = false;

  constructor(problem: Problem, parameters: Parameters) {
    const system = new LinearSystem(problem);
    const A = system.A;
    requireSquare(A);
    const restart = min(parameters.restart, A.rows);
    const M = generalPreconditioner(parameters.preconditioner, A);
    const V = new OrthonormalBasis(restart + 1, A.rows);
    const residual = A.residual(system.x, system.b, V.at(0));
    this.system = system;
    this.M = M;
    this.test = new ConfirmedTest(problem, system, residual);
    this.V = V;
    this.H = new HessenbergProblem(restart);
    this.restart = restart;
    this.endsOnStagnation = problem.stop != Stop.Count;
    this.small = Vector.zeros(restart);
    this.z = Vector.zeros(M ? A.rows : 0);
    this.iterate = Vector.zeros(A.rows);
    this.residual = residual;
    this.newestNorm = Math.sqrt(residual);
    this.H.reset(this.newestNorm);
  }

  step(): Status {
    if (this.mustRestart && !this.startAfresh()) return breakdown('a whole cycle has not reduced the residual');
    if (this.residual == 0) return exhausted();
    const k = this.H.columns;
    const v = this.V.at(k);
    v.scale(1 / this.newestNorm);
    const M = this.M;
    if (M) M.apply(v, this.z);
    this.system.A.multiply(M ? this.z : v, this.V.at(k + 1));
    this.newestNorm = this.V.orthogonalize(k + 1, this.small);
    if (!isFinite(this.newestNorm)) return breakdown('a norm overflowed');
    this.mustRestart = !this.H.append(this.small, this.newestNorm) || k + 1 == this.restart;

    const estimate = this.H.residualNorm * this.H.residualNorm;
    const isDone = this.test.isPromising(estimate) && this.test.status(estimate, this.answer()) == Status.Done;
    return isDone ? Status.Done : Status.Continue;
  }

  answer(): Vector {
    const x = this.iterate;
    const M = this.M;
    this.H.solve(this.small);
    if (M) {
      this.z.clear();
      this.V.addCombination(this.H.columns, this.small, this.z);
      M.apply(this.z, x);
      x.axpy(1, this.system.x);
    } else {
      x.copyFrom(this.system.x);
      this.V.addCombination(this.H.columns, this.small, x);
    }
    return x;
  }

  /** Starts the next cycle from the current iterate. False if that is no better than the last start, which then stands. */
  private startAfresh(): bool {
    const system = this.system;
    const residual = system.A.residual(this.answer(), system.b, this.V.at(0));
    this.newestNorm = Math.sqrt(residual);
    this.H.reset(this.newestNorm);
    if (!isFinite(residual) || (this.endsOnStagnation && residual >= this.residual)) return false;
    system.x.swap(this.iterate);
    this.residual = residual;
    this.test.reset();
    return true;
  }
}
