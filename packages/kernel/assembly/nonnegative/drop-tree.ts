import { Matrix } from '../matrix';
import { Vector } from '../vector';
import { Drops } from './drops';

/** A tournament over the drops, for a sparse P. Node k holds the larger of nodes 2k and 2k + 1, and node 1 is the root. */
@final
export class DropTree {
  private readonly nodes: Vector;
  /** The byte offset of the first leaf. */
  private readonly leaves: usize;

  constructor(private readonly drops: Drops) {
    const width = 1 << (32 - clz(max(drops.x.length - 1, 1)));
    this.nodes = Vector.zeros(2 * width);
    this.leaves = (<usize>width) << 3;
  }

  /** Scores every coordinate, and finds the best. */
  rebuild(): void {
    const drops = this.drops;
    const nodes = this.nodes;
    const width = nodes.length >> 1;
    for (let i = 0; i < drops.x.length; i++) {
      nodes[width + i] = Drops.at(
        (<usize>i) << 3,
        drops.x.pointer,
        drops.g.pointer,
        drops.inverse.pointer,
        drops.half.pointer,
      );
    }
    for (let k = width - 1; k > 0; k--) nodes[k] = max(nodes[2 * k], nodes[2 * k + 1]);
    this.descend();
  }

  /** g += s P[:, i], and the same for just the coordinates that this changes. Most changes climb a level or two. */
  addColumn(P: Matrix, i: i32, s: f64): void {
    const x = this.drops.x.pointer;
    const g = this.drops.g.pointer;
    const inverse = this.drops.inverse.pointer;
    const half = this.drops.half.pointer;
    const nodes = this.nodes.pointer;
    const leaves = this.leaves;
    let c = P.columnOffsets + ((<usize>P.rowStart[i]) << 2);
    for (let v = P.values.address(P.rowStart[i]), end = P.values.address(P.rowStart[i + 1]); v < end; v += 8, c += 4) {
      const offset = load<usize>(c);
      store<f64>(g + offset, s * load<f64>(v) + load<f64>(g + offset));
      let drop = Drops.at(offset, x, g, inverse, half);
      let node = leaves + offset;
      while (load<f64>(nodes + node) != drop) {
        store<f64>(nodes + node, drop);
        if (node == 8) break;
        drop = max(drop, load<f64>(nodes + (node ^ 8)));
        node = (node >> 4) << 3;
      }
    }
    this.descend();
  }

  private descend(): void {
    const nodes = this.nodes.pointer;
    const leaves = this.leaves;
    const largest = load<f64>(nodes, 8);
    let node: usize = 8;
    do {
      node <<= 1;
      node += (<usize>(load<f64>(nodes + node) < largest)) << 3;
    } while (node < leaves);
    this.drops.largest = largest;
    this.drops.best = <i32>((node - leaves) >> 3);
  }
}
