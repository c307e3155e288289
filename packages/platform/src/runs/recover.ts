import { and, eq, isNull } from 'drizzle-orm';
import { runs } from '../database/schema.ts';
import { ignoreDamage } from '../documents.ts';
import { reasonOf } from '../errors.ts';
import { mapConcurrently } from '../lists.ts';
import { cellsMessage, planMessage } from '../messages.ts';
import type { Platform } from '../ports.ts';
import { readResult, summarizeResult } from '../results.ts';
import { wakeSubmissions } from '../submissions/wake.ts';
import { finishRuns } from './finish.ts';
import { closeAsFailed, ingest, storable } from './ingest.ts';

/** Ends a run with its open cells failed, and with no board if it was never planned or none can be built. */
async function abandonRun(platform: Platform, id: string, reason: string): Promise<void> {
  await closeAsFailed(platform, id, reason);
  const cause = await finishRuns(platform).then(() => reason, reasonOf);
  await platform.db
    .update(runs)
    .set({ status: 'failed', reason: storable(cause), finishedAt: platform.clock.now() })
    .where(and(eq(runs.id, id), isNull(runs.finishedAt)));
  await wakeSubmissions(platform);
}

/**
 * Takes a dead letter. Its cells that have no stored result show as `crashed` in its run. A dead plan ends its run.
 * Any other message is ignored.
 */
export async function failCells(
  platform: Platform,
  message: unknown,
  reason = 'no worker could finish the cell',
): Promise<void> {
  const plan = planMessage.safeParse(message);
  if (plan.success) return abandonRun(platform, plan.data.run, `the run could not be planned: ${reason}`);
  const { data } = cellsMessage.safeParse(message);
  if (!data) return;
  const keys = data.cells.map(({ key }) => key);
  const stored = await mapConcurrently(keys, (key) => readResult(platform.objects, key).catch(ignoreDamage));
  const results = stored.flatMap((each) =>
    each ? [summarizeResult(each, each.result, each.time?.seconds ?? null)] : [],
  );
  const failures = keys.filter((_, at) => !stored[at]).map((key) => ({ key, reason }));
  await ingest(platform, [{ version: 1, type: 'results', run: data.run, results, failures, deferred: [] }]);
}

export interface SweepOptions {
  /** Plan a run again when nothing was sent or closed for so long. Default: 900. */
  readonly idleSeconds?: number;
  /** Fail its open cells when none was closed for so long. Default: 21,600. */
  readonly giveUpSeconds?: number;
}

/** Restarts runs whose messages were lost, and ends those that stay stuck. `open` counts the runs still unfinished. */
export async function sweepRuns(
  platform: Platform,
  { idleSeconds = 900, giveUpSeconds = 21_600 }: SweepOptions = {},
): Promise<{ open: number; resent: number; abandoned: number }> {
  const unfinished = await platform.db.select().from(runs).where(isNull(runs.finishedAt)).orderBy(runs.sequence);
  const since = (time: Date) => Math.max(platform.clock.now().getTime() - time.getTime(), 0) / 1000;
  const stuck = unfinished.filter(({ progressAt }) => since(progressAt) >= giveUpSeconds);
  const idle = unfinished.filter(
    (run) => !stuck.includes(run) && Math.min(since(run.progressAt), since(run.sentAt)) >= idleSeconds,
  );
  for (const { id } of stuck) await abandonRun(platform, id, `the run made no progress for ${giveUpSeconds} seconds`);
  await platform.queues.plans.send(idle.map(({ id }) => ({ version: 1, type: 'plan', run: id })));
  return { open: unfinished.length - stuck.length, resent: idle.length, abandoned: stuck.length };
}
