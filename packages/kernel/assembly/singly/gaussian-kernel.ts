import { Indices } from '../indices';
import { Matrix } from '../matrix';
import { allocate } from '../memory';
import { Vector } from '../vector';
import { addTwo, multiplyEntries } from './entrywise';
import { GaussianColumns, gaussianColumns, padded } from './gaussian-columns';
import { Quadratic } from './objective';

const CACHE_BYTES = 256 << 20;
/** The columns that a caller may hold at once. */
const FEWEST_SLOTS = 4;

/** H_ij = w_i w_j exp(-gamma |z_i - z_j|^2). A column is computed when it is needed, and the latest used are kept. */
@final
export class GaussianKernel extends Quadratic {
  private readonly source: GaussianColumns;
  /** By column: its address, or 0. */
  private readonly addresses: Indices;
  private readonly lastUse: Vector;
  private readonly fresh: Vector;
  private clock: f64 = 0;
  private freeSlots: i32;
  private isWeighted: bool = true;
  private pivot: i32 = 0;

  constructor(
    Z: Matrix,
    gamma: f64,
    private readonly weights: Vector,
    c: Vector,
  ) {
    super(c);
    const n = c.length;
    this.source = gaussianColumns(Z, gamma);
    this.addresses = Indices.zeros(n);
    this.lastUse = Vector.zeros(n);
    this.fresh = new Vector(0, n);
    this.freeSlots = max((CACHE_BYTES >> 3) / padded(n), FEWEST_SLOTS);
  }

  /** The address of column j, which is padded to a multiple of 8 entries. The last four stay valid. */
  column(j: i32): usize {
    this.clock += 1;
    this.lastUse[j] = this.clock;
    if (!this.addresses[j]) this.compute(j);
    return <usize>this.addresses[j];
  }

  multiply(d: Vector, w: Vector): void {
    w.clear();
    let waiting = -1;
    for (let j = 0; j < this.n; j++) {
      if (d[j] == 0) continue;
      if (waiting >= 0) this.addColumns(waiting, d[waiting], j, d[j], w);
      waiting = waiting < 0 ? j : -1;
    }
    if (waiting >= 0) this.addColumns(waiting, d[waiting], waiting, 0, w);
  }

  addColumns(i: i32, s: f64, j: i32, t: f64, g: Vector): void {
    addTwo(s, this.column(i), t, this.column(j), g);
  }

  diagonal(): Vector {
    const diagonal = this.weights.clone();
    multiplyEntries(diagonal, diagonal, diagonal);
    return diagonal;
  }

  setPivot(j: i32): void {
    this.pivot = j;
  }

  cross(i: i32): f64 {
    return load<f64>(this.column(this.pivot) + ((<usize>i) << 3));
  }

  rescale(s: Vector): void {
    multiplyEntries(this.weights, s, this.weights);
    multiplyEntries(this.c, s, this.c);
    this.isWeighted = false;
    for (let i = 0; i < this.n; i++) if (this.weights[i] != 1) this.isWeighted = true;
  }

  private compute(j: i32): void {
    const column = this.fresh;
    column.pointer = this.takeSlot();
    this.addresses[j] = <i32>column.pointer;
    this.source.compute(j, column);
    if (!this.isWeighted) return;
    multiplyEntries(column, this.weights, column);
    if (this.weights[j] != 1) column.scale(this.weights[j]);
  }

  private takeSlot(): usize {
    if (this.freeSlots > 0) {
      this.freeSlots--;
      return allocate((<u64>padded(this.n)) << 3);
    }
    let oldest = -1;
    for (let j = 0; j < this.n; j++)
      if (this.addresses[j] && (oldest < 0 || this.lastUse[j] < this.lastUse[oldest])) oldest = j;
    const slot = <usize>this.addresses[oldest];
    this.addresses[oldest] = 0;
    return slot;
  }
}
