/**
 * Lawson-Hanson non-negative least squares
 *
 * Frees the variable of steepest descent, solves least squares on the free set, and steps back to the first bound for
 * as long as a free value is not positive. One iteration frees one variable. The triangular factor of the free columns
 * is updated from their inner products, so an iteration costs one pass over A, and the last point is refined. It
 * always starts from zero.
 *
 * @paper exterior-point
 * @reference C. L. Lawson and R. J. Hanson, Solving Least Squares Problems, Prentice-Hall (1974), chapter 23.
 * @classes nearest-point-cone nonnegative-qp
 * @update F \leftarrow F \cup \{\arg\max_j a_j^\top (b - Ax)\}, \qquad z = A_F^+ b, \quad x \leftarrow x + \alpha (z - x)
 */
import { breakdown, counter, Problem, Status, Vector } from 'solverbench/kernel';
import { FreeSet } from 'solverbench/kernel/active-set/free-set';
import { GramRows } from 'solverbench/kernel/active-set/gram-rows';
import { NonnegativeForm } from 'solverbench/kernel/active-set/nonnegative-form';

/** A slope below this share of the steepest one at zero is rounding error. */
const ROUNDING: f64 = 1e-14;
const REFINEMENTS = 2;

export class Parameters {}

export class Solver {
  private readonly form: NonnegativeForm;
  private readonly gram: GramRows;
  private readonly free: FreeSet;
  private readonly x: Vector;
  private readonly z: Vector;
  /** A^T (b - A x) */
  private readonly w: Vector;
  /** For each variable, the size below which w_j is rounding error. */
  private readonly noise: Vector;
  private refinements: i32 = 0;
  private stepsLeft: i32;

  constructor(problem: Problem, _parameters: Parameters) {
    const form = new NonnegativeForm(problem);
    const gram = new GramRows(form);
    const n = form.h.length;
    const noise = Vector.zeros(n);
    let steepest = 0.0;
    for (let j = 0; j < n; j++) {
      noise[j] = Math.sqrt(gram.diagonal[j]);
      if (noise[j] > 0) steepest = max(steepest, abs(form.h[j]) / noise[j]);
    }
    noise.scale(ROUNDING * steepest);
    this.form = form;
    this.gram = gram;
    this.noise = noise;
    this.free = new FreeSet(form.h);
    this.x = Vector.zeros(n);
    this.z = Vector.zeros(n);
    this.w = form.h.clone();
    this.stepsLeft = 100 + 30 * n;
  }

  step(): Status {
    if (this.stepsLeft-- == 0) return breakdown('rounding keeps the free set from settling');
    if (!this.freeSteepest()) {
      if (this.refinements++ == REFINEMENTS) return breakdown('no variable can be freed to lower the objective');
      this.gram.accurateDescent(this.x, this.w);
      this.free.refine(this.w);
    }
    while (!this.moveTowardsMinimiser()) this.dropZeros();
    this.gram.descent(this.x, this.free.members, this.free.size, this.w);
    return Status.Continue;
  }

  answer(): Vector {
    counter('free', this.free.size);
    return this.form.answer(this.x);
  }

  private freeSteepest(): bool {
    const w = this.w;
    while (true) {
      let best = -1;
      let largest = 0.0;
      for (let j = 0; j < w.length; j++) {
        if (!(w[j] > largest && this.x[j] == 0 && w[j] > this.noise[j])) continue;
        largest = w[j];
        best = j;
      }
      if (best < 0) return false;
      if (this.free.tryToAdd(best, this.gram.row(best))) return true;
      w[best] = 0;
    }
  }

  /** False if a bound cut the move short. */
  private moveTowardsMinimiser(): bool {
    const x = this.x;
    const z = this.z;
    const members = this.free.members;
    const size = this.free.size;
    this.free.minimiser(z);
    let alpha = Infinity;
    let blocking = -1;
    for (let k = 0; k < size; k++) {
      if (z[k] > 0) continue;
      const value = x[members[k]];
      const reach = value > 0 ? value / (value - z[k]) : 0;
      if (reach >= alpha) continue;
      alpha = reach;
      blocking = k;
    }
    for (let k = 0; k < size; k++) {
      const j = members[k];
      x[j] = blocking < 0 ? z[k] : k == blocking ? 0 : x[j] + alpha * (z[k] - x[j]);
    }
    return blocking < 0;
  }

  private dropZeros(): void {
    for (let k = this.free.size - 1; k >= 0; k--) {
      const j = this.free.members[k];
      if (this.x[j] > 0) continue;
      this.x[j] = 0;
      this.free.removeAt(k);
    }
  }
}
