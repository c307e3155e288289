import { Indices } from '../indices';

/** The items 0, ..., n - 1, filed under counts from 0 to n. Filing, refiling and removing take constant time. */
@final
export class CountBuckets {
  /** The first item under a count, and the one after an item. Both give -1 at the end. */
  readonly first: Indices;
  readonly next: Indices;
  /** For the first item of a bucket, -1 - its count. */
  private readonly previous: Indices;

  constructor(n: i32) {
    const first = Indices.zeros(n + 1);
    first.fill(-1);
    this.first = first;
    this.next = Indices.zeros(n);
    this.previous = Indices.zeros(n);
  }

  @inline
  add(item: i32, count: i32): void {
    const following = this.first[count];
    this.next[item] = following;
    this.previous[item] = -1 - count;
    if (following >= 0) this.previous[following] = item;
    this.first[count] = item;
  }

  @inline
  remove(item: i32): void {
    const before = this.previous[item];
    const following = this.next[item];
    if (following >= 0) this.previous[following] = before;
    if (before >= 0) this.next[before] = following;
    else this.first[-1 - before] = following;
  }

  refile(item: i32, count: i32): void {
    this.remove(item);
    this.add(item, count);
  }
}
