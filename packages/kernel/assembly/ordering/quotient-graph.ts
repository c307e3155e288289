import { BlockPool } from '../direct/block-pool';
import { Indices } from '../indices';
import { allocateZeroed } from '../memory';

/**
 * A node of the quotient graph: a variable, or an element, which stands for a clique of variables. Nodes refer to each
 * other by address, so that one load reaches all that is known of a neighbour.
 */
@unmanaged
@final
export class GraphNode {
  /** Addresses of nodes. A variable lists its elements and then the variables that it touches directly. */
  list: usize;
  listEnd: usize;
  elementsEnd: usize;
  /** Of a list that came from the pool; otherwise 0. */
  capacity: i32;
  id: i32;
  /** How many variables this one stands for. Negated while it lies in the pivot's element, and 0 once it is gone. */
  weight: i32;
  /** Of a variable, a bound on the weight of its neighbours. Of an element, the weight of its variables, or -1 if absorbed. */
  degree: i32;
  /** Of an element, the weight of its variables outside the pivot's element. */
  outside: i32;
  stamp: i32;
  hash: u32;
  nextWithHash: usize;
  /** The variables that this one stands for form a ring. */
  nextMember: usize;

  @inline
  static at(entry: usize): GraphNode {
    return changetype<GraphNode>(load<usize>(entry));
  }

  @inline
  append(node: GraphNode): void {
    store<usize>(this.listEnd, changetype<usize>(node));
    this.listEnd += 4;
  }
}

/** The graph that minimum degree starts from. The nodes from 0 are the variables, and any after them are elements. */
@final
export class QuotientGraph {
  readonly pool: BlockPool = new BlockPool(4);
  private readonly first: usize;

  /** Node k gets room for `lengths[k]` neighbours. */
  constructor(
    readonly variables: i32,
    lengths: Indices,
  ) {
    let total: u64 = 0;
    for (let k = 0; k < lengths.length; k++) total += lengths[k];
    this.first = allocateZeroed(<u64>lengths.length * offsetof<GraphNode>());
    let list = allocateZeroed(total << 2);
    for (let k = 0; k < lengths.length; k++) {
      const node = this.node(k);
      node.id = k;
      node.list = list;
      node.listEnd = list;
      node.elementsEnd = list;
      node.weight = <i32>(k < variables);
      node.nextMember = changetype<usize>(node);
      list += (<usize>lengths[k]) << 2;
    }
  }

  @inline
  node(k: i32): GraphNode {
    return changetype<GraphNode>(this.first + <usize>k * offsetof<GraphNode>());
  }

  /** Ends an element whose variables all lie in a newer one. */
  absorb(element: GraphNode): void {
    if (element.capacity) this.pool.release(element.list, element.capacity);
    element.degree = -1;
  }
}
