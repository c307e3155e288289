/**
 * LSMR
 *
 * Minimises the normal residual A^T (b - A x) over the Krylov spaces that LSQR searches: it is MINRES on the normal
 * equations. One iteration is one product with A and one with its transpose. From zero it tends to pinv(A) b.
 *
 * @reference D. C.-L. Fong and M. A. Saunders, LSMR: an iterative algorithm for sparse least-squares problems, SIAM
 *   Journal on Scientific Computing 33 (2011) 2950-2971.
 * @classes linear-system least-squares
 * @stop The recurrences' estimate of the relative residual, or of the relative normal residual.
 * @update \bar h \leftarrow h - \frac{\bar\theta_k \rho_k}{\rho_{k-1} \bar\rho_{k-1}} \bar h, \quad
 *   x \leftarrow x + \frac{\zeta_k}{\rho_k \bar\rho_k} \bar h, \quad h \leftarrow v_{k+1} - \frac{\theta_{k+1}}{\rho_k} h
 */
import { LinearSystem, Problem, ResidualTest, Status, stationary, Vector } from 'solverbench/kernel';
import { Bidiagonalization } from 'solverbench/kernel/krylov/bidiagonalization';
import { ColumnScaling } from 'solverbench/kernel/krylov/column-scaling';
import { advanceCoupled } from 'solverbench/kernel/krylov/passes';

export class Parameters {
  /**
   * jacobi gives the columns equal norms. Where there are many solutions, the limit is then not the one of least norm.
   * @choices none jacobi
   */
  preconditioner: string = 'none';
}

export class Solver {
  private readonly test: ResidualTest;
  private readonly scaling: ColumnScaling | null;
  private readonly basis: Bidiagonalization;
  private readonly x: Vector;
  private readonly h: Vector;
  private readonly hBar: Vector;
  private alphaBar: f64;
  private zetaBar: f64;
  /** rho rhoBar of the last step */
  private rhos: f64 = 1;
  private cBar: f64 = 1;
  private sBar: f64 = 0;
  // The paper's third factorization, which serves only to give |r|.
  private betaDoubleDot: f64;
  private betaDot: f64 = 0;
  private rhoDot: f64 = 1;
  private thetaTilde: f64 = 0;
  private tauTilde: f64 = 0;
  private zeta: f64 = 0;

  constructor(problem: Problem, parameters: Parameters) {
    const system = new LinearSystem(problem);
    this.test = new ResidualTest(problem, system);
    this.scaling = parameters.preconditioner == 'jacobi' ? new ColumnScaling(system) : null;
    const basis = new Bidiagonalization(system);
    this.basis = basis;
    this.x = system.x;
    this.h = basis.unitV();
    this.hBar = Vector.zeros(system.A.cols);
    this.alphaBar = basis.alpha;
    this.zetaBar = basis.alpha * basis.beta;
    this.betaDoubleDot = basis.beta;
  }

  step(): Status {
    const basis = this.basis;
    if (basis.alpha == 0) return stationary();
    basis.next();
    const rho = Math.sqrt(this.alphaBar * this.alphaBar + basis.beta * basis.beta);
    const c = this.alphaBar / rho;
    const s = basis.beta / rho;
    const theta = s * basis.alpha;
    this.alphaBar = c * basis.alpha;

    const thetaBar = this.sBar * rho;
    const diagonal = this.cBar * rho;
    const rhoBar = Math.sqrt(diagonal * diagonal + theta * theta);
    this.cBar = diagonal / rhoBar;
    this.sBar = theta / rhoBar;
    const zeta = this.cBar * this.zetaBar;
    this.zetaBar *= -this.sBar;

    const carried = (-thetaBar * rho) / this.rhos;
    const toUnit = basis.alpha > 0 ? 1 / basis.alpha : 0;
    this.rhos = rho * rhoBar;
    advanceCoupled(this.x, zeta / this.rhos, this.hBar, carried, this.h, toUnit, basis.scaledV, -theta / rho);
    return this.test.status(this.residualSquared(c, s, thetaBar, rhoBar, zeta), this.zetaBar * this.zetaBar);
  }

  answer(): Vector {
    return ColumnScaling.restore(this.scaling, this.x);
  }

  /** Advances the recurrence for r . r by one step. */
  private residualSquared(c: f64, s: f64, thetaBar: f64, rhoBar: f64, zeta: f64): f64 {
    const rhoTilde = Math.sqrt(this.rhoDot * this.rhoDot + thetaBar * thetaBar);
    const cTilde = this.rhoDot / rhoTilde;
    const sTilde = thetaBar / rhoTilde;
    this.betaDot = cTilde * c * this.betaDoubleDot - sTilde * this.betaDot;
    this.betaDoubleDot *= -s;
    this.tauTilde = (this.zeta - this.thetaTilde * this.tauTilde) / rhoTilde;
    this.thetaTilde = sTilde * rhoBar;
    this.rhoDot = cTilde * rhoBar;
    this.zeta = zeta;
    const gap = this.betaDot - (zeta - this.thetaTilde * this.tauTilde) / this.rhoDot;
    return gap * gap + this.betaDoubleDot * this.betaDoubleDot;
  }
}
