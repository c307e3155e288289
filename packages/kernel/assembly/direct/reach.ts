import { Indices } from '../indices';
import { Matrix } from '../matrix';
import { allocateZeroed } from '../memory';
import { SupernodalFactor } from './supernodal-factor';

/** What the search keeps for one supernode. */
@unmanaged
@final
export class Visit {
  /** The byte offsets of the indices to which it leads. */
  edges: usize;
  edgesEnd: usize;
  nextEdge: usize;
  parent: usize;
  supernode: i32;
  stamp: i32;
  /** The first of its columns that the search has met. */
  firstColumn: i32;
  isPruned: i32;
}

/**
 * Finds the pattern of L^-1 a by depth-first search (Gilbert and Peierls, 1988), over supernodes, and with the edges
 * that other paths make redundant pruned away (Eisenstat and Liu, 1992).
 */
@final
export class Reach {
  /** The byte offsets of the indices in the pattern that have not been pivots. */
  readonly candidates: Indices;
  candidateCount: i32 = 0;
  /** The number of supernodes reached. */
  count: i32 = 0;
  private readonly finished: Indices;
  private readonly visits: usize;
  /** For each index, the stamp of the last search that met it, and then the visit of its supernode if it is a pivot. */
  private readonly marks: usize;
  private readonly columnOf: Indices;
  private stamp: i32 = 0;

  constructor(n: i32) {
    this.candidates = Indices.zeros(n);
    this.finished = Indices.zeros(n);
    // The last visit is the root of every search.
    this.visits = allocateZeroed(<u64>(n + 1) * offsetof<Visit>());
    this.marks = allocateZeroed((<u64>n) << 3);
    this.columnOf = Indices.zeros(n);
  }

  /** The supernodes reached, each before all that it updates. */
  @inline
  reached(k: i32): Visit {
    return changetype<Visit>(this.finished[this.count - 1 - k]);
  }

  @inline
  hasReached(supernode: i32): bool {
    return this.visit(supernode).stamp == this.stamp;
  }

  /** Searches from the entries of row i. */
  search(A: Matrix, i: i32): void {
    const stamp = ++this.stamp;
    const marks = this.marks;
    const root = this.visit(A.rows);
    let candidate = this.candidates.pointer;
    let current = root;
    let edge = A.columnOffsets + ((<usize>A.rowStart[i]) << 2);
    let end = A.columnOffsets + ((<usize>A.rowStart[i + 1]) << 2);
    root.edgesEnd = end;
    this.count = 0;
    while (edge < end || current != root) {
      if (edge == end) {
        this.finished[this.count++] = changetype<i32>(current);
        current = changetype<Visit>(current.parent);
        edge = current.nextEdge;
        end = current.edgesEnd;
        continue;
      }
      const offset = load<u32>(edge);
      edge += 4;
      if (load<i32>(marks + offset) == stamp) continue;
      store<i32>(marks + offset, stamp);
      const next = changetype<Visit>(load<usize>(marks + offset, 4));
      if (!changetype<usize>(next)) {
        store<u32>(candidate, offset);
        candidate += 4;
      } else if (next.stamp == stamp) next.firstColumn = min(next.firstColumn, this.columnOf[offset >> 3]);
      else {
        next.stamp = stamp;
        next.firstColumn = this.columnOf[offset >> 3];
        next.parent = changetype<usize>(current);
        current.nextEdge = edge;
        current = next;
        edge = next.edges;
        end = next.edgesEnd;
      }
    }
    this.candidateCount = <i32>((candidate - this.candidates.pointer) >> 2);
  }

  /** Takes in the column that has just been appended to L. */
  extend(L: SupernodalFactor): void {
    const node = L.at(L.count - 1);
    const visit = this.visit(L.count - 1);
    const pivot = node.offsetAt(node.width - 1);
    store<usize>(this.marks + pivot, changetype<usize>(visit), 4);
    this.columnOf[pivot >> 3] = node.width - 1;

    // Pruning reorders edges, so they are a copy of the pattern.
    const bytes = (<usize>(node.length - node.width)) << 2;
    if (node.width == 1) visit.edges = L.arena.take(bytes);
    memory.copy(visit.edges, node.offsets + ((<usize>node.width) << 2), bytes);
    visit.edgesEnd = visit.edges + bytes;
    visit.supernode = L.count - 1;
    for (let k = 0; k < this.count; k++) {
      const earlier = this.reached(k);
      if (!earlier.isPruned && earlier != visit) this.prune(earlier, pivot);
    }
  }

  /** A supernode that updated the new column and holds its pivot reaches every index still open through that column. */
  private prune(visit: Visit, pivot: u32): void {
    const end = visit.edgesEnd;
    let edge = visit.edges;
    while (edge < end && load<u32>(edge) != pivot) edge += 4;
    if (edge == end) return;
    let kept = visit.edges;
    for (edge = kept; edge < end; edge += 4) {
      if (!load<usize>(this.marks + load<u32>(edge), 4)) continue;
      store<u32>(kept, load<u32>(edge));
      kept += 4;
    }
    visit.edgesEnd = kept;
    visit.isPruned = 1;
  }

  @inline
  private visit(supernode: i32): Visit {
    return changetype<Visit>(this.visits + <usize>supernode * offsetof<Visit>());
  }
}
