import { lte, min } from 'drizzle-orm';
import type { AlertMessage } from '../alerts/alert.ts';
import { sendDueAlerts } from '../alerts/outbox.ts';
import { exclusively } from '../database/locks.ts';
import { ConflictError } from '../errors.ts';
import { objectKeys } from '../object-keys.ts';
import type { Platform, Queue } from '../ports.ts';
import { regressions } from '../regressions/schema.ts';
import { fireSchedule } from './fire.ts';
import { followTick } from './follow.ts';
import { createSchedule, type ScheduleRequest } from './manage.ts';
import { isOpenTick, schedules, ticks } from './schema.ts';
import { isBeatDue, setNextBeat } from './wake.ts';

export interface HeartbeatOptions {
  /** Read by `deliverAlert`. */
  readonly alerts: Queue<AlertMessage>;
  /** False to follow runs and send alerts, but start nothing. Default: true. */
  readonly fires?: boolean;
  /** Created by the first beat that a store ever sees. Default: none. */
  readonly firstSchedule?: ScheduleRequest;
}

/** The database is read at least this often, in case a request for a beat was lost. */
const LONGEST_SLEEP_MILLISECONDS = 24 * 60 * 60_000;

/** Under the lock, so that the last to write has seen the latest state. */
function planNextBeat({ db, objects }: Platform, now: Date): Promise<void> {
  return exclusively(db, 'schedules', async (tx) => {
    const [{ tick }] = await tx.select({ tick: min(schedules.nextAt) }).from(schedules);
    const [{ alert }] = await tx.select({ alert: min(regressions.alertAt) }).from(regressions);
    const sleep = (await tx.$count(ticks, isOpenTick)) > 0 ? 0 : LONGEST_SLEEP_MILLISECONDS;
    await setNextBeat(objects, new Date(Math.min(+now + sleep, +(tick ?? Infinity), +(alert ?? Infinity))));
  });
}

/**
 * Does whatever is due: reviews finished runs, fires schedules and sends alerts. Call it at least once a minute.
 * Beats may be lost, doubled or overlap. One that finds nothing due reads two objects and leaves the database alone.
 */
export async function heartbeat(platform: Platform, options: HeartbeatOptions): Promise<void> {
  const { db, objects, clock } = platform;
  const { alerts, fires = true, firstSchedule } = options;
  if (firstSchedule && !(await objects.has(objectKeys.nextBeat))) {
    await createSchedule(platform, firstSchedule).catch((error) => {
      if (!(error instanceof ConflictError)) throw error;
    });
  }
  const now = clock.now();
  if (!(await isBeatDue(objects, now))) return;

  // One schedule's trouble holds up no other.
  const errors: unknown[] = [];
  const keep = (error: unknown) => void errors.push(error);
  const open = await db.select().from(ticks).where(isOpenTick).orderBy(ticks.sequence);
  for (const tick of open) await followTick(platform, tick).catch(keep);
  const due = fires ? await db.select({ id: schedules.id }).from(schedules).where(lte(schedules.nextAt, now)) : [];
  for (const { id } of due) await fireSchedule(platform, id).catch(keep);
  await sendDueAlerts(platform, alerts).catch(keep);
  await planNextBeat(platform, now);
  if (errors.length > 0) throw errors[0];
}
