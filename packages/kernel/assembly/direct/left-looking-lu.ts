import { Indices } from '../indices';
import { Matrix } from '../matrix';
import { allocate } from '../memory';
import { Vector } from '../vector';
import { Reach } from './reach';
import { SparseList } from './sparse-list';
import { SupernodalFactor } from './supernodal-factor';
import { Supernode } from './supernode';

/**
 * A^T = L U up to permutations, built from one row of A a step, so that compressed rows serve as they are. Its user
 * chooses the pivots. The indices in both factors are columns of A.
 */
@final
export class LeftLookingLu {
  readonly reach: Reach;
  flops: f64 = 0;
  /** The row after `reduce`, whose entries at `reach.candidates` may be the pivot. */
  private readonly x: Vector;
  private readonly L: SupernodalFactor;
  /** One `SparseList` for each column of U, without its diagonal. */
  private readonly U: usize;
  private readonly rows: Indices;
  private readonly pivotColumns: Indices;
  private readonly columnScales: Vector;
  private upperEntries: f64 = 0;
  private steps: i32 = 0;

  constructor(private readonly A: Matrix) {
    const n = A.rows;
    this.reach = new Reach(n);
    this.x = Vector.zeros(n);
    this.L = new SupernodalFactor(n);
    this.U = allocate(<u64>n * offsetof<SparseList>());
    this.rows = Indices.zeros(n);
    this.pivotColumns = Indices.zeros(n);
    const scales = Vector.zeros(n);
    for (let p = 0; p < A.values.length; p++) scales[A.column(p)] = max(scales[A.column(p)], abs(A.values[p]));
    this.columnScales = scales;
  }

  /** The entries of L and U, without the unit diagonal. */
  get fill(): f64 {
    return this.L.entries + this.upperEntries + this.steps;
  }

  /** Begins a step: x = L^-1 a_i, whose part at earlier pivots becomes a column of U. */
  reduce(i: i32): void {
    const L = this.L;
    const x = this.x;
    const reach = this.reach;
    this.rows[this.steps] = i;
    reach.search(this.A, i);
    this.A.addRow(i, 1, x);

    let entries = 0;
    for (let k = 0; k < reach.count; k++)
      entries += L.at(reach.reached(k).supernode).width - reach.reached(k).firstColumn;
    const upper = this.upperColumn(this.steps);
    upper.values = L.arena.take(12 * <usize>entries);
    upper.offsets = upper.values + ((<usize>entries) << 3);
    upper.capacity = entries;
    upper.length = 0;

    for (let k = 0; k < reach.count; k++) {
      const node = L.at(reach.reached(k).supernode);
      const first = reach.reached(k).firstColumn;
      node.substitute(first, x, L.work);
      this.flops += <f64>(node.width - first) * (2 * node.length - node.width - first - 1);
      for (let c = first; c < node.width; c++) {
        const j = node.offsetAt(c) >> 3;
        if (x[j] != 0) upper.push(j, x[j]);
        x[j] = 0;
      }
    }
    this.upperEntries += upper.length;
  }

  /** |x_j| as a share of the largest entry in column j of A, so that the units of the unknowns do not sway the pivots. */
  @inline
  size(j: i32): f64 {
    return abs(this.x[j]) / this.columnScales[j];
  }

  /** The largest `size` of a candidate. NaN if any is. */
  largestCandidate(): f64 {
    const candidates = this.reach.candidates;
    let largest = 0.0;
    for (let p = this.reach.candidateCount - 1; p >= 0; p--) largest = max(largest, this.size(candidates[p] >> 3));
    return largest;
  }

  /** Ends the step, with the candidate in column j as the pivot. */
  pivotOn(j: i32): void {
    const L = this.L;
    const reach = this.reach;
    // Having been reached, the last supernode has passed on its whole pattern: equal sizes mean equal patterns.
    const last = L.at(L.count - 1);
    const joins = L.count > 0 && reach.hasReached(L.count - 1) && last.length - last.width == reach.candidateCount;
    bringForward(joins ? last : L.open(reach.candidates.pointer, reach.candidateCount), j);
    L.append(this.x);
    reach.extend(L);
    this.pivotColumns[this.steps++] = j;
    this.flops += reach.candidateCount - 1;
  }

  /** x = A^-1 b, as U^T y = b and then L^T x = y. */
  solve(b: Vector, x: Vector): void {
    const pivots = this.L.pivots;
    for (let k = 0; k < this.steps; k++)
      x[this.pivotColumns[k]] = (b[this.rows[k]] - this.upperColumn(k).dot(x)) / pivots[k];
    this.L.solveTransposed(x);
  }

  @inline
  private upperColumn(k: i32): SparseList {
    return changetype<SparseList>(this.U + <usize>k * offsetof<SparseList>());
  }
}

/** Swaps index j, with its values, to the position of the supernode's next pivot. */
function bringForward(node: Supernode, j: i32): void {
  const next = node.width;
  let p = next;
  while (node.offsetAt(p) != <u32>(j << 3)) p++;
  if (p == next) return;
  store<u32>(node.offsets + ((<usize>p) << 2), node.offsetAt(next));
  store<u32>(node.offsets + ((<usize>next) << 2), j << 3);
  for (let c = 0; c < next; c++) {
    const value = load<f64>(node.address(c, p));
    store<f64>(node.address(c, p), load<f64>(node.address(c, next)));
    store<f64>(node.address(c, next), value);
  }
}
