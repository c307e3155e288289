import { Matrix } from '../matrix';
import { Vector } from '../vector';
import { DropTree } from './drop-tree';
import { Drops } from './drops';
import { Hessian } from './hessian';
import { projectedGradientSquared } from './projected-gradient';

/** An entry of a column costs the tree about as much as this many cost a scan. */
const TREE_ENTRY: f64 = 8;

/** Greedy coordinate descent on x >= 0. It updates x and the gradient g in place, wherever they point at the time. */
@final
export class GreedyCoordinates {
  updates: i64 = 0;

  private readonly drops: Drops;
  private readonly tree: DropTree | null;
  /** The entries of P if it is stored dense, and otherwise 0. */
  private readonly dense: usize;
  /** Working out delta costs a pass over x, so it is done at most once in this many updates. */
  private readonly testInterval: i32;
  private nextTest: i64 = 0;

  /** `search` is 'scan', 'tree' or 'auto'. The tree needs a P that is stored sparse. */
  constructor(
    private readonly P: Hessian,
    x: Vector,
    g: Vector,
    search: string = 'auto',
  ) {
    const n = x.length;
    const stored = P.stored;
    const drops = new Drops(x, g);
    const columnLength = stored ? 1 + <f64>stored.values.length / <f64>n : <f64>n;
    const isSparse = stored ? !stored.isDense : false;
    const usesTree = isSparse && (search == 'tree' || (search == 'auto' && TREE_ENTRY * columnLength < <f64>n));
    this.drops = drops;
    this.tree = usesTree ? new DropTree(drops) : null;
    this.dense = stored && stored.isDense ? stored.values.pointer : 0;
    this.testInterval = 1 + (usesTree ? <i32>(<f64>n / (2 * columnLength)) : min(n >> 6, 7));
    drops.setDiagonal(P.diagonal);
  }

  /** What the next update will take off the objective. */
  @inline
  get drop(): f64 {
    return this.drops.largest;
  }

  /** Call it after P has changed. */
  readDiagonal(): void {
    this.drops.setDiagonal(this.P.diagonal);
  }

  /** Call it before the first update, and after x or g has changed from outside. */
  restart(): void {
    const tree = this.tree;
    if (tree) tree.rebuild();
    else this.drops.scan();
  }

  /** Minimises along the best coordinate, and finds the next. It needs a positive `drop`. */
  update(): void {
    const drops = this.drops;
    const i = drops.best;
    const x = drops.x;
    const s = -min(x[i], drops.g[i] * drops.inverse[i]);
    x[i] += s;
    this.updates++;
    if (this.dense) {
      drops.addAndScan(s, this.dense + ((<usize>(i * x.length)) << 3));
      return;
    }
    const tree = this.tree;
    if (tree) tree.addColumn(changetype<Matrix>(this.P.stored), i, s);
    else {
      this.P.addColumn(i, s, drops.g);
      drops.scan();
    }
  }

  /** Whether delta^2 is seen to be at most `bar`. The best coordinate alone rules that out until near the end. */
  @inline
  hasReached(bar: f64): bool {
    const slope = this.drops.g[this.drops.best];
    if (slope * slope > bar || this.updates < this.nextTest) return false;
    this.nextTest = this.updates + this.testInterval;
    return projectedGradientSquared(this.drops.x, this.drops.g) <= bar;
  }

  /** Restarts, and updates until delta^2 <= bar, the drop has fallen to `share` of the first, or `limit` is spent. */
  minimise(bar: f64, share: f64, limit: i64): void {
    this.restart();
    this.nextTest = 0;
    const least = share * this.drop;
    for (const last = this.updates + limit; this.drop > least && this.updates < last; this.update()) {
      if (this.hasReached(bar)) return;
    }
  }
}
