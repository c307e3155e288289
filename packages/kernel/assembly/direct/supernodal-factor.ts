import { Indices } from '../indices';
import { allocate } from '../memory';
import { Vector } from '../vector';
import { Arena } from './arena';
import { Supernode } from './supernode';

/** A unit lower triangular factor and its pivots, which grow by one column a step. */
@final
export class SupernodalFactor {
  readonly arena: Arena = new Arena();
  readonly pivots: Vector;
  /** Zeros, for the routines of `Supernode`. */
  readonly work: Vector;
  /** The number of supernodes. */
  count: i32 = 0;
  /** Below the diagonal. */
  entries: f64 = 0;
  private steps: i32 = 0;
  private readonly first: usize;
  private readonly columns: Indices;

  constructor(n: i32) {
    this.pivots = Vector.zeros(n);
    this.work = Vector.zeros(n);
    this.first = allocate(<u64>n * offsetof<Supernode>());
    this.columns = Indices.zeros(n);
  }

  @inline
  at(s: i32): Supernode {
    return changetype<Supernode>(this.first + <usize>s * offsetof<Supernode>());
  }

  /** Starts a supernode with a copy of this pattern of byte offsets. */
  open(offsets: usize, length: i32): Supernode {
    const node = this.at(this.count++);
    node.offsets = this.arena.take((<usize>length) << 2);
    memory.copy(node.offsets, offsets, (<usize>length) << 2);
    node.length = length;
    node.width = 0;
    node.firstStep = this.steps;
    node.columns = this.columns.pointer + ((<usize>this.steps) << 2);
    return node;
  }

  /** Moves x, whose pivot is next in the pattern of the last supernode, into the factor. */
  append(x: Vector): void {
    const node = this.at(this.count - 1);
    const below = node.length - node.width - 1;
    const pivot = load<f64>(x.pointer + node.offsetAt(node.width));
    this.pivots[this.steps++] = pivot;
    this.entries += below;
    node.appendColumn(x, pivot, this.arena.take((<usize>below) << 3));
  }

  /** x = L^-1 x */
  solve(x: Vector): void {
    for (let s = 0; s < this.count; s++) this.at(s).substitute(0, x, this.work);
  }

  /** x = L^-T x */
  solveTransposed(x: Vector): void {
    for (let s = this.count - 1; s >= 0; s--) {
      const node = this.at(s);
      for (let c = node.width - 1; c >= 0; c--) x[node.offsetAt(c) >> 3] -= node.dotColumn(c, x);
    }
  }
}
