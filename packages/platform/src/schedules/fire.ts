import { InputError } from '@solverbench/formats';
import { and, eq } from 'drizzle-orm';
import { exclusively } from '../database/locks.ts';
import { ConflictError } from '../errors.ts';
import type { PlanMessage } from '../messages.ts';
import type { Platform } from '../ports.ts';
import { createRun } from '../runs/create.ts';
import { storable } from '../runs/ingest.ts';
import { nextTick, ticksAfter } from './cron.ts';
import { readScheduleRow, type Tick, toTick } from './read.ts';
import { type ScheduleRow, schedules, ticks } from './schema.ts';
import { requestBeat } from './wake.ts';

type Outcome = Pick<typeof ticks.$inferInsert, 'status' | 'reason' | 'run'>;

/** A tick that is later than this does not start. */
const GRACE_MILLISECONDS = 60 * 60_000;
const MOST_MISSED_LISTED = 100;

/** Acts on a schedule in one transaction. A run's plan is sent after the commit, when the planner can see its row. */
async function withSchedule<T>(
  platform: Platform,
  id: string,
  action: (inside: Platform, schedule: ScheduleRow) => Promise<T>,
): Promise<T> {
  const held: PlanMessage[] = [];
  const plans = { send: async (messages: readonly PlanMessage[]) => void held.push(...messages) };
  const value = await exclusively(platform.db, 'schedules', async (db) =>
    action({ ...platform, db, queues: { ...platform.queues, plans } }, await readScheduleRow(db, id)),
  );
  await platform.queues.plans.send(held);
  return value;
}

/** One run at a time, so that runs are reviewed in order and slow ones do not pile up. */
async function start(platform: Platform, { id, suite }: ScheduleRow): Promise<Outcome> {
  const [busy] = await platform.db
    .select({ run: ticks.run })
    .from(ticks)
    .where(and(eq(ticks.schedule, id), eq(ticks.status, 'running')));
  if (busy) throw new ConflictError(`The schedule's run ${busy.run} has not been reviewed yet.`);
  return { status: 'running', run: (await createRun(platform, { suite: suite.given })).id };
}

function refusal(error: unknown): Outcome {
  if (!(error instanceof InputError)) throw error;
  return { status: error instanceof ConflictError ? 'skipped' : 'failed', reason: storable(error.message) };
}

/** The ticks from `from` on that come before `until`, or the first `most` of them. */
function ticksBetween(schedule: ScheduleRow, from: number, until: number, most = Infinity): Date[] {
  const found: Date[] = [];
  for (const tick of ticksAfter(schedule, new Date(from - 1))) {
    if (+tick >= until || found.push(tick) === most) break;
  }
  return found;
}

/** Puts every tick that is due on record, and starts a run for the last. Calling it again does nothing. */
export function fireSchedule(platform: Platform, id: string): Promise<void> {
  return withSchedule(platform, id, async (inside, schedule) => {
    const now = platform.clock.now();
    if (!schedule.nextAt || schedule.nextAt > now) return;
    const dueAt = ticksBetween(schedule, Math.max(+schedule.nextAt, +now - GRACE_MILLISECONDS), +now + 1).at(-1);
    const missed = ticksBetween(schedule, +schedule.nextAt, +(dueAt ?? now), MOST_MISSED_LISTED);
    const rows = missed.map((time, at): typeof ticks.$inferInsert => {
      const rest = at + 1 === MOST_MISSED_LISTED ? ' The ticks that were missed after this one are not listed.' : '';
      return {
        schedule: id,
        dueAt: time,
        status: 'missed',
        reason: `Nothing fired it before ${now.toISOString()}.${rest}`,
      };
    });
    if (dueAt) rows.push({ schedule: id, dueAt, ...(await start(inside, schedule).catch(refusal)) });
    if (rows.length > 0) await inside.db.insert(ticks).values(rows).onConflictDoNothing();
    await inside.db
      .update(schedules)
      .set({ nextAt: nextTick(schedule, now) })
      .where(eq(schedules.id, id));
  });
}

/** Starts a run of a schedule at once, paused or not. It is reviewed like any other. */
export async function fireNow(platform: Platform, id: string): Promise<Tick> {
  const [row] = await withSchedule(platform, id, async (inside, schedule) => {
    const tick = { schedule: id, dueAt: platform.clock.now(), manual: true, ...(await start(inside, schedule)) };
    return inside.db.insert(ticks).values(tick).returning();
  });
  await requestBeat(platform.objects);
  return toTick(row);
}
