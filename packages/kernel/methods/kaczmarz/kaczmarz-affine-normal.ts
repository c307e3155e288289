/**
 * Kaczmarz with affine search, by normal equations
 *
 * The search of kaczmarz-affine, with its small system formed and solved afresh in each cycle. It costs more, and can
 * blow up if it runs on after reaching rounding level. One iteration is one cycle. It relies on a consistent system.
 *
 * @paper gearhart-koshy
 * @reference J. Rieger, Generalized Gearhart-Koshy acceleration for the Kaczmarz method, preprint (2022), Algorithm 3.
 * @classes linear-system least-norm
 * @update d = P(x) - x, \quad M = [V \; d], \quad M^\top M s = \tfrac12 (\rho + \|d\|^2)\, e_{\mathrm{last}}, \qquad
 *   x \leftarrow x + M s
 */
import { breakdown, LinearSystem, Problem, Status, Vector } from 'solverbench/kernel';
import * as blas from 'solverbench/kernel/blas';
import { Cycle, fixedPoint } from 'solverbench/kernel/row-action/cycle';
import { History } from 'solverbench/kernel/row-action/history';

export class Parameters {
  /** The dimension of the search. 1 is the line search, and any L above n keeps every iterate. @range [1, inf) */
  L: i32 = 10;
}

export class Solver {
  private readonly x: Vector;
  private readonly cycle: Cycle;
  private readonly V: History;
  private readonly column: Vector;
  private readonly s: Vector;
  /** The upper triangle of M^T M, by rows. It grows with the history. */
  private normal: Vector = Vector.zeros(1);

  constructor(problem: Problem, parameters: Parameters) {
    const system = new LinearSystem(problem);
    const V = new History(system.x, parameters.L);
    this.x = system.x;
    this.cycle = new Cycle(system);
    this.V = V;
    this.column = Vector.zeros(system.A.cols);
    this.s = Vector.zeros(V.capacity + 1);
  }

  step(): Status {
    const V = this.V;
    const d = this.cycle.d;
    if (!this.cycle.runFrom(this.x)) return fixedPoint();
    if (!this.solveNormalEquations()) {
      V.length = 0;
      if (!this.solveNormalEquations()) return breakdown('the step overflowed, as it does on an inconsistent system');
    }
    d.scale(this.s[V.length]);
    for (let j = 0; j < V.length; j++) V.addTo(j, this.s[j], d);
    V.remember();
    this.x.axpy(1, d);
    return Status.Continue;
  }

  answer(): Vector {
    return this.x;
  }

  /** Finds s by symmetric elimination. False if M^T M is singular. */
  private solveNormalEquations(): bool {
    const h = this.V.length;
    const order = h + 1;
    if (this.normal.length < order * order) this.normal = Vector.zeros(2 * order * order);
    const G = this.normal;
    for (let i = 0; i < h; i++) {
      this.column.clear();
      this.V.addTo(i, 1, this.column);
      for (let j = i; j < h; j++) G[i * order + j] = this.V.dot(j, this.column);
      G[i * order + h] = this.column.dot(this.cycle.d);
    }
    G[h * order + h] = this.cycle.delta;

    for (let k = 0; k < h; k++) {
      for (let i = k + 1; i <= h; i++) {
        blas.axpy(-G[k * order + i] / G[k * order + k], G.address(k * order + i), G.address(i * order + i), order - i);
      }
    }
    for (let i = h; i >= 0; i--) {
      const right = i == h ? this.cycle.gamma : -blas.dot(G.address(i * order + i + 1), this.s.address(i + 1), h - i);
      this.s[i] = right / G[i * order + i];
    }
    return isFinite(this.s[0]);
  }
}
