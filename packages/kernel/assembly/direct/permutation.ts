import { Indices } from '../indices';

/** An arrangement of 0, ..., n - 1 that is built by swaps. */
@final
export class Permutation {
  readonly itemAt: Indices;
  readonly positionOf: Indices;

  constructor(n: i32) {
    this.itemAt = Indices.identity(n);
    this.positionOf = Indices.identity(n);
  }

  /** Swaps an item with the one at `position`. */
  place(item: i32, position: i32): void {
    const displaced = this.itemAt[position];
    const vacated = this.positionOf[item];
    this.itemAt[vacated] = displaced;
    this.positionOf[displaced] = vacated;
    this.itemAt[position] = item;
    this.positionOf[item] = position;
  }
}

/** The items in order of increasing count, equal ones as they stand. No count may exceed the number of items. */
export function sortedByCount(counts: Indices): Indices {
  const n = counts.length;
  const next = Indices.zeros(n + 2);
  for (let i = 0; i < n; i++) next[counts[i] + 1]++;
  for (let count = 0; count < n; count++) next[count + 1] += next[count];
  const order = Indices.zeros(n);
  for (let i = 0; i < n; i++) {
    order[next[counts[i]]] = i;
    next[counts[i]]++;
  }
  return order;
}
