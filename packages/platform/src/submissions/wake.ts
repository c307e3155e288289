import { and, eq, isNotNull, isNull } from 'drizzle-orm';
import { runs } from '../database/schema.ts';
import type { Platform } from '../ports.ts';
import { advanceMessage } from './messages.ts';
import { submissions } from './schema.ts';

/** Asks for every submission whose run has ended to go on. */
export async function wakeSubmissions({ db, queues }: Platform): Promise<void> {
  const ready = await db
    .select({ id: submissions.id })
    .from(submissions)
    .innerJoin(runs, eq(runs.id, submissions.waitingFor))
    .where(and(isNull(submissions.finishedAt), isNotNull(runs.finishedAt)));
  if (ready.length > 0) await queues.submissions.send(ready.map(({ id }) => advanceMessage(id)));
}
