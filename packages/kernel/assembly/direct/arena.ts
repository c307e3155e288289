import { allocate } from '../memory';

const SMALLEST_CHUNK: usize = 16384;

/** Hands out 8-aligned blocks for factors whose size is not known beforehand. A block never moves. */
@final
export class Arena {
  private next: usize = 0;
  private left: usize = 0;
  private total: usize = 0;

  take(bytes: usize): usize {
    const size = (bytes + 7) & ~7;
    if (size > this.left) {
      this.left = max(size, SMALLEST_CHUNK + (this.total >> 4));
      this.next = allocate(this.left);
      this.total += this.left;
    }
    const block = this.next;
    this.next += size;
    this.left -= size;
    return block;
  }
}
