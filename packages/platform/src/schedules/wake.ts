import { ignoreDamage, readDocument, writeDocument } from '../documents.ts';
import { objectKeys } from '../object-keys.ts';
import type { ObjectStore } from '../ports.ts';

// Asking the database on every beat would keep Aurora from ever pausing, so two objects say when to ask.

/** Makes the next beat look in the database. Call it after the commit of what it is to find. */
export function requestBeat(objects: ObjectStore): Promise<void> {
  return objects.put(objectKeys.beatRequest, new Uint8Array());
}

export function setNextBeat(objects: ObjectStore, time: Date): Promise<void> {
  return writeDocument(objects, objectKeys.nextBeat, time.toISOString());
}

/** Whether there may be work. If so, there is for every later beat too, until `setNextBeat` says otherwise. */
export async function isBeatDue(objects: ObjectStore, now: Date): Promise<boolean> {
  if (await objects.has(objectKeys.beatRequest)) {
    await setNextBeat(objects, new Date(0));
    await objects.delete(objectKeys.beatRequest);
    return true;
  }
  const next = await readDocument<string>(objects, objectKeys.nextBeat).catch(ignoreDamage);
  return next === undefined || new Date(next) <= now;
}
