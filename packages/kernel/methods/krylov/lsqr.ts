/**
 * LSQR
 *
 * Minimises the residual over a growing Krylov space of A^T A, by Golub-Kahan bidiagonalization and plane rotations.
 * One iteration is one product with A and one with its transpose. From zero it tends to pinv(A) b.
 *
 * @paper momentum-block-descent
 * @reference C. C. Paige and M. A. Saunders, LSQR: an algorithm for sparse linear equations and sparse least squares,
 *   ACM Transactions on Mathematical Software 8 (1982) 43-71.
 * @classes linear-system least-squares
 * @stop The recurrences' estimate of the relative residual, or of the relative normal residual.
 * @update \beta u \leftarrow A v - \alpha u, \quad \alpha v \leftarrow A^\top u - \beta v, \qquad
 *   x \leftarrow x + \frac{c \bar\phi}{\rho} h, \quad h \leftarrow v - \frac{s \alpha}{\rho} h
 */
import { LinearSystem, Problem, ResidualTest, Status, stationary, Vector } from 'solverbench/kernel';
import { Bidiagonalization } from 'solverbench/kernel/krylov/bidiagonalization';

export class Solver {
  private readonly basis: Bidiagonalization;
  private readonly test: ResidualTest;
  private readonly x: Vector;
  private readonly h: Vector;
  private rhoBar: f64;
  private phiBar: f64;

  constructor(problem: Problem) {
    const system = new LinearSystem(problem);
    const basis = new Bidiagonalization(system);
    const h = basis.scaledV.clone();
    if (basis.alpha > 0) h.scale(1 / basis.alpha);
    this.basis = basis;
    this.test = new ResidualTest(problem, system);
    this.x = system.x;
    this.h = h;
    this.rhoBar = basis.alpha;
    this.phiBar = basis.beta;
  }

  step(): Status {
    const basis = this.basis;
    if (basis.alpha == 0) return stationary();
    basis.next();
    const alpha = basis.alpha;

    const rho = Math.sqrt(this.rhoBar * this.rhoBar + basis.beta * basis.beta);
    const c = this.rhoBar / rho;
    const s = basis.beta / rho;
    this.x.advance((c * this.phiBar) / rho, this.h, alpha > 0 ? 1 / alpha : 0, basis.scaledV, (-s * alpha) / rho);
    this.rhoBar = -c * alpha;
    this.phiBar *= s;

    const gradient = this.phiBar * this.rhoBar; // |r| = phiBar and |A^T r| = |phiBar rhoBar|
    return this.test.status(this.phiBar * this.phiBar, gradient * gradient);
  }

  answer(): Vector {
    return this.x;
  }
}
