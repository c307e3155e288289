import { eq } from 'drizzle-orm';
import { exclusively } from '../database/locks.ts';
import type { Platform, Queue, Queues } from '../ports.ts';
import { type SubmissionRow, submissions } from './schema.ts';

/**
 * Changes submissions in one transaction, under the lock of those who publish boards. Messages are held back until it
 * commits, so that nobody acts on a state that is not yet there.
 */
export async function changeSubmissions<T>(platform: Platform, change: (tx: Platform) => Promise<T>): Promise<T> {
  const held: (() => Promise<void>)[] = [];
  const hold = (queue: Queue<unknown>): Queue<unknown> => ({
    send: async (messages) => void held.push(() => queue.send(messages)),
  });
  const entries = Object.entries(platform.queues).map(([name, queue]) => [name, hold(queue)]);
  const queues: Queues = Object.fromEntries(entries);
  const outcome = await exclusively(platform.db, 'publish', (db) => change({ ...platform, db, queues }));
  for (const send of held) await send();
  return outcome;
}

/** Adds a line to the log of the stage that the submission is in. */
export function note(row: SubmissionRow, now: Date, text: string): void {
  row.log.push({ stage: row.stage, time: now.toISOString(), text });
  row.progressAt = now;
}

/** Ends a submission's way through the stages. */
export function conclude(row: SubmissionRow, now: Date, status: SubmissionRow['status'], text: string): void {
  Object.assign(row, { status, waitingFor: null, finishedAt: now });
  note(row, now, text);
}

export async function save({ db }: Pick<Platform, 'db'>, { id, sequence, ...fields }: SubmissionRow): Promise<void> {
  await db.update(submissions).set(fields).where(eq(submissions.id, id));
}
