import { Indices } from '../indices';
import { Arena } from './arena';

/** Blocks that hold a power of two of entries, at least 2. A released block serves the next request of its size. */
@final
export class BlockPool {
  private readonly arena: Arena = new Arena();
  /** By the logarithm of the capacity. Each free block starts with the address of the next. */
  private readonly firstFree: Indices = Indices.zeros(32);

  constructor(private readonly entryBytes: usize) {}

  /** The capacity of the smallest block that holds this many entries. */
  @inline
  static capacityFor(entries: i32): i32 {
    return 2 << (31 - clz(max(entries, 2) - 1));
  }

  take(capacity: i32): usize {
    const block = <usize>this.firstFree[ctz(capacity)];
    if (!block) return this.arena.take(this.entryBytes * capacity);
    this.firstFree[ctz(capacity)] = load<i32>(block);
    return block;
  }

  release(block: usize, capacity: i32): void {
    store<i32>(block, this.firstFree[ctz(capacity)]);
    this.firstFree[ctz(capacity)] = <i32>block;
  }
}
