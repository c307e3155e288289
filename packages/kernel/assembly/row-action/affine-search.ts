import { breakdown, Status } from '../status';
import { Vector } from '../vector';
import { Cycle } from './cycle';
import { History } from './history';

/**
 * Moves x to the point nearest the solutions in the affine hull of the last L iterates and P(x). The inverse C of V^T V
 * is tridiagonal in the gains of those iterates (Rieger 2022, Algorithm 4).
 */
@final
export class AffineSearch {
  private readonly V: History;
  /** How much the step from each remembered iterate took off the squared error. */
  private readonly gains: Vector;
  /** V^T d, and a zero after it. */
  private readonly p: Vector;

  constructor(
    private readonly x: Vector,
    L: i32,
  ) {
    const V = new History(x, L);
    this.V = V;
    this.gains = Vector.zeros(V.capacity);
    this.p = Vector.zeros(V.capacity + 1);
  }

  /** Takes a cycle that has been run from x, and overwrites its d. */
  move(cycle: Cycle): Status {
    const V = this.V;
    const p = this.p;
    const gains = this.gains;
    const d = cycle.d;
    const h = V.length;
    for (let j = 0; j < h; j++) p[j] = V.dot(j, d);
    p[h] = 0;
    let remainder = cycle.delta; // delta - p . C p
    for (let j = 0; j < h; j++) remainder -= ((p[j] - p[j + 1]) / gains[j]) * (p[j] - p[j + 1]);
    if (!(remainder > 0)) {
      // Rounding has spoilt the history.
      V.length = 0;
      remainder = cycle.delta;
    }
    const s = cycle.gamma / remainder;
    if (!isFinite(s * cycle.gamma)) return breakdown('the step overflowed, as it does on an inconsistent system');

    let previous = 0.0;
    for (let j = 0; j < V.length; j++) {
      const g = (p[j] - p[j + 1]) / gains[j];
      V.addTo(j, previous - g, d); // d -= V C p
      previous = g;
    }
    if (V.remember()) memory.copy(gains.pointer, gains.address(1), (<usize>(V.length - 1)) << 3);
    if (V.length > 0) gains[V.length - 1] = s * cycle.gamma;
    this.x.axpy(s, d);
    return Status.Continue;
  }
}
