import { eq, isNull } from 'drizzle-orm';
import { runs } from '../database/schema.ts';
import type { Platform } from '../ports.ts';
import type { SweepOptions } from '../runs/recover.ts';
import { changeUnfinished } from './advance.ts';
import { advanceMessage, compileMessage, submissionMessage } from './messages.ts';
import { platformFault } from './refusal.ts';
import { submissions } from './schema.ts';

const abandon = (platform: Platform, id: string, cause: string) =>
  changeUnfinished(platform, id, () => Promise.reject(platformFault(cause)));

/** Takes a dead letter, and refuses the submission that it is about. Any other message is ignored. */
export async function failSubmission(
  platform: Platform,
  message: unknown,
  cause = 'a stage could not be finished',
): Promise<void> {
  const { data } = submissionMessage.or(compileMessage).safeParse(message);
  if (data) await abandon(platform, data.submission, cause);
}

/**
 * Restarts submissions whose messages were lost, and refuses those that stay stuck. One that waits for a run is left to
 * `sweepRuns`, which ends every run. Gives the number still unfinished.
 */
export async function sweepSubmissions(
  platform: Platform,
  { idleSeconds = 900, giveUpSeconds = 21_600 }: SweepOptions = {},
): Promise<number> {
  const unfinished = await platform.db
    .select({ id: submissions.id, progressAt: submissions.progressAt, run: runs.id, runEndedAt: runs.finishedAt })
    .from(submissions)
    .leftJoin(runs, eq(runs.id, submissions.waitingFor))
    .where(isNull(submissions.finishedAt));
  let open = unfinished.length;
  for (const { id, progressAt, run, runEndedAt } of unfinished) {
    if (run && !runEndedAt) continue;
    const idle = Math.max(platform.clock.now().getTime() - Math.max(+progressAt, +(runEndedAt ?? 0)), 0) / 1000;
    if (idle >= giveUpSeconds) {
      await abandon(platform, id, `the submission made no progress for ${giveUpSeconds} seconds`);
      open--;
    } else if (run || idle >= idleSeconds) await platform.queues.submissions.send([advanceMessage(id)]);
  }
  return open;
}
