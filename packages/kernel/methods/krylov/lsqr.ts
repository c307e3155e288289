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
import { ColumnScaling } from 'solverbench/kernel/krylov/column-scaling';

export class Parameters {
  /**
   * jacobi gives the columns equal norms. Where there are many solutions, the limit is then not the one of least norm.
   * @choices none jacobi
   */
  preconditioner: string = 'none';
}

export class Solver {
  private readonly basis: Bidiagonalization;
  private readonly test: ResidualTest;
  private readonly scaling: ColumnScaling | null;
  private readonly x: Vector;
  private readonly h: Vector;
  private rhoBar: f64;
  private phiBar: f64;

  constructor(problem: Problem, parameters: Parameters) {
    const system = new LinearSystem(problem);
    this.test = new ResidualTest(problem, system);
    this.scaling = parameters.preconditioner == 'jacobi' ? new ColumnScaling(system) : null;
    const basis = new Bidiagonalization(system);
    this.basis = basis;
    this.x = system.x;
    this.h = basis.unitV();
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
    return ColumnScaling.restore(this.scaling, this.x);
  }
}
