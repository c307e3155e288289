export function chunks<T>(items: readonly T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, at) => items.slice(at * size, (at + 1) * size));
}

/** Maps in order, with a bounded number of calls under way. */
export async function mapConcurrently<T, R>(items: readonly T[], action: (item: T) => Promise<R>): Promise<R[]> {
  const mapped: R[] = [];
  for (const chunk of chunks(items, 16)) mapped.push(...(await Promise.all(chunk.map((item) => action(item)))));
  return mapped;
}

export function findDuplicate<T>(items: readonly T[]): T | undefined {
  const seen = new Set<T>();
  return items.find((item) => seen.size === seen.add(item).size);
}
