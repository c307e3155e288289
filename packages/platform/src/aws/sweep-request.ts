import type { ObjectStore } from '../ports.ts';

// Asking the database whether a run is open would keep Aurora from ever pausing, so an object says whether to ask.
const MARKER = 'sweep/requested';

/** Makes the next `sweepIfRequested` sweep. Call it when a run may be open. */
export function requestSweep(objects: ObjectStore): Promise<void> {
  return objects.put(MARKER, new Uint8Array());
}

/** Calls `sweep`, which says how many runs are still open, from the last `requestSweep` until none is. */
export async function sweepIfRequested(objects: ObjectStore, sweep: () => Promise<number>): Promise<void> {
  if (!(await objects.has(MARKER))) return;
  // Deleted first, so that a request made during the sweep stands.
  await objects.delete(MARKER);
  let settled = false;
  try {
    settled = (await sweep()) === 0;
  } finally {
    if (!settled) await requestSweep(objects);
  }
}
