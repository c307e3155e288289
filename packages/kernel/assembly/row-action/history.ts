import { Indices } from '../indices';
import { allocate } from '../memory';
import { Pair } from '../simd';
import { Vector } from '../vector';

/**
 * The last few iterates x_j, oldest first, as the columns x_j - x of a matrix V. Differences are taken entry by entry,
 * since x_j . d - x . d would cancel. Room for an iterate is reserved when it is first needed.
 */
@final
export class History {
  length: i32 = 0;
  readonly capacity: i32;
  private readonly slots: Indices;

  /** For a search of dimension L from x, which its method updates in place. */
  constructor(
    private readonly x: Vector,
    L: i32,
  ) {
    this.capacity = min(L - 1, x.length);
    this.slots = Indices.zeros(min(L - 1, x.length));
  }

  /** Adds x as the newest iterate. True if the oldest made way for it. */
  remember(): bool {
    if (this.capacity == 0) return false;
    const slots = this.slots;
    const isFull = this.length == this.capacity;
    if (!isFull) this.length++;
    const newest = this.length - 1;
    if (isFull) {
      const oldest = slots[0];
      memory.copy(slots.pointer, slots.pointer + 4, (<usize>newest) << 2);
      slots[newest] = oldest;
    }
    const bytes = (<usize>this.x.length) << 3;
    if (!slots[newest]) slots[newest] = <i32>allocate(bytes);
    memory.copy(<usize>slots[newest], this.x.pointer, bytes);
    return isFull;
  }

  /** (x_j - x) . d */
  dot(j: i32, d: Vector): f64 {
    const n = d.length;
    let old = <usize>this.slots[j];
    let x = this.x.pointer;
    let y = d.pointer;
    let pair = f64x2.splat(0);
    for (const end = d.address(n & ~3); y < end; old += 32, x += 32, y += 32) {
      pair = Pair.mulAdd(f64x2.sub(v128.load(old), v128.load(x)), v128.load(y), pair);
      pair = Pair.mulAdd(f64x2.sub(v128.load(old, 16), v128.load(x, 16)), v128.load(y, 16), pair);
    }
    let sum = Pair.sum(pair);
    for (let i = n & ~3; i < n; i++, old += 8) sum += (load<f64>(old) - this.x[i]) * d[i];
    return sum;
  }

  /** d += a (x_j - x) */
  addTo(j: i32, a: f64, d: Vector): void {
    const n = d.length;
    const aa = f64x2.splat(a);
    let old = <usize>this.slots[j];
    let x = this.x.pointer;
    let y = d.pointer;
    for (const end = d.address(n & ~3); y < end; old += 32, x += 32, y += 32) {
      v128.store(y, Pair.mulAdd(aa, f64x2.sub(v128.load(old), v128.load(x)), v128.load(y)));
      v128.store(y, Pair.mulAdd(aa, f64x2.sub(v128.load(old, 16), v128.load(x, 16)), v128.load(y, 16)), 16);
    }
    for (let i = n & ~3; i < n; i++, old += 8) d[i] += a * (load<f64>(old) - this.x[i]);
  }
}
