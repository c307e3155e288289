import { Indices } from '../indices';
import { Matrix } from '../matrix';
import { Vector } from '../vector';
import { SupernodalFactor } from './supernodal-factor';

/**
 * P A P^T = L D L^T for a symmetric A, by supernodes. Indices in L are steps, and patterns ascend, so each supernode
 * waits in the list of the next column that it updates.
 */
@final
export class LeftLookingCholesky {
  readonly L: SupernodalFactor;
  flops: f64 = 0;
  private readonly stepOf: Indices;
  private readonly x: Vector;
  /** The byte offsets of the current column's entries. */
  private readonly pattern: Indices;
  private patternLength: i32 = 0;
  private readonly seenAt: Indices;
  private readonly firstWaiting: Indices;
  private readonly nextWaiting: Indices;
  /** For each supernode, the position of the column that it waits for. */
  private readonly positions: Indices;

  constructor(
    private readonly A: Matrix,
    private readonly order: Indices,
  ) {
    const n = A.rows;
    this.L = new SupernodalFactor(n);
    this.stepOf = Indices.zeros(n);
    this.x = Vector.zeros(n);
    this.pattern = Indices.zeros(n);
    this.seenAt = Indices.zeros(n);
    this.firstWaiting = Indices.zeros(n);
    this.nextWaiting = Indices.zeros(n);
    this.positions = Indices.zeros(n);
    this.firstWaiting.fill(-1);
    for (let k = 0; k < n; k++) this.stepOf[order[k]] = k;
  }

  /** Computes column k, after all before it. False if its pivot is not positive. */
  appendColumn(k: i32): bool {
    const A = this.A;
    const L = this.L;
    this.patternLength = 0;
    this.include(k, k);
    for (let p = A.rowStart[this.order[k]], end = A.rowStart[this.order[k] + 1]; p < end; p++) {
      const i = this.stepOf[A.column(p)];
      if (i < k) continue;
      this.x[i] = A.values[p];
      this.include(i, k);
    }

    let joins = false;
    for (let s = this.firstWaiting[k]; s >= 0; s = this.nextWaiting[s]) {
      this.update(s);
      // Children in the elimination tree bring the whole pattern; other supernodes add nothing to it.
      const node = L.at(s);
      if (this.positions[s] > node.width) continue;
      for (let p = node.width; p < node.length; p++) this.include(node.offsetAt(p) >> 3, k);
      joins = joins || s == L.count - 1;
    }
    if (!(this.x[k] > 0)) return false;

    if (!joins || L.at(L.count - 1).length - L.at(L.count - 1).width != this.patternLength) {
      sortAscending(this.pattern, this.patternLength);
      L.open(this.pattern.pointer, this.patternLength);
      this.advance(L.count - 1);
    }
    L.append(this.x);
    this.flops += <f64>this.patternLength * this.patternLength;
    for (let s = this.firstWaiting[k]; s >= 0; ) {
      const next = this.nextWaiting[s];
      this.advance(s);
      s = next;
    }
    return true;
  }

  /** x = A^-1 b */
  solve(b: Vector, x: Vector): void {
    const y = this.x;
    for (let k = 0; k < y.length; k++) y[k] = b[this.order[k]];
    this.L.solve(y);
    for (let k = 0; k < y.length; k++) y[k] /= this.L.pivots[k];
    this.L.solveTransposed(y);
    for (let k = 0; k < y.length; k++) x[this.order[k]] = y[k];
  }

  /** x -= sum over the supernode's columns c of d_c l_kc L[k:, c] */
  private update(s: i32): void {
    const L = this.L;
    const node = L.at(s);
    const p = this.positions[s];
    for (let c = 0; c < node.width; c++) {
      const t = L.pivots[node.firstStep + c] * load<f64>(node.address(c, p));
      if (node.width < 3) node.addColumn(c, p, -t, this.x);
      else L.work[c] = t;
    }
    if (node.width >= 3) node.subtractColumns(p, this.x, L.work);
  }

  private advance(s: i32): void {
    const node = this.L.at(s);
    const p = this.positions[s] + 1;
    this.positions[s] = p;
    if (p == node.length) return;
    const column = node.offsetAt(p) >> 3;
    this.nextWaiting[s] = this.firstWaiting[column];
    this.firstWaiting[column] = s;
  }

  @inline
  private include(i: i32, k: i32): void {
    if (this.seenAt[i] <= k) {
      this.seenAt[i] = k + 1;
      this.pattern[this.patternLength++] = i << 3;
    }
  }
}

/** Shell's sort, which is quick on a few runs that ascend already. */
function sortAscending(items: Indices, length: i32): void {
  let gap = 1;
  while (9 * gap < length) gap = 3 * gap + 1;
  for (; gap > 0; gap /= 3) {
    for (let p = gap; p < length; p++) {
      const item = items[p];
      let q = p;
      for (; q >= gap && items[q - gap] > item; q -= gap) items[q] = items[q - gap];
      items[q] = item;
    }
  }
}
