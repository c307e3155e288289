const PAGE_BYTES: u64 = 65536;

/**
 * Reserves 16-aligned memory that is never freed. The runtime would double the memory whenever it ran out, which would
 * blur the peak that is reported, so this grows it by just what is needed, with a page to spare for small objects.
 */
export function allocate(bytes: u64): usize {
  const pages = (<u64>heap.alloc(0) + bytes) / PAGE_BYTES + 2;
  const missing = <i64>pages - <i64>memory.size();
  if (missing > 0 && memory.grow(<i32>min<i64>(missing, i32.MAX_VALUE)) < 0) unreachable();
  return heap.alloc(<usize>bytes);
}

export function allocateZeroed(bytes: u64): usize {
  const pointer = allocate(bytes);
  memory.fill(pointer, 0, <usize>bytes);
  return pointer;
}
