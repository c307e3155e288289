import { DEFAULT_THRESHOLD } from '@solverbench/analysis';
import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { exclusively } from '../database/locks.ts';
import { ConflictError } from '../errors.ts';
import { idSchema } from '../messages.ts';
import type { Platform } from '../ports.ts';
import { publishFeed } from '../regressions/read.ts';
import { checkRun, suiteReferenceSchema } from '../runs/create.ts';
import { lineSchema, parseInput } from '../validation.ts';
import { checkTiming, nextTick } from './cron.ts';
import { describeSchedule, readScheduleRow, type Schedule } from './read.ts';
import { type ScheduleRow, schedules } from './schema.ts';
import { requestBeat } from './wake.ts';

const DEFAULTS = { timeZone: 'UTC', threshold: DEFAULT_THRESHOLD, recheck: 20, paused: false };

export const scheduleChangeSchema = z
  .strictObject({
    suite: suiteReferenceSchema,
    cron: lineSchema.trim().describe('Minute, hour, day, month and weekday.'),
    timeZone: lineSchema.trim().describe('An IANA name. Default: UTC.'),
    threshold: z.number().min(0).max(100).describe('The share by which a figure may grow. Default: 0.02.'),
    recheck: z.int().min(0).max(1000).describe('How many cached cells each run recomputes. Default: 20.'),
    paused: z.boolean(),
  })
  .partial();

export const scheduleRequestSchema = scheduleChangeSchema
  .required({ suite: true, cron: true })
  .extend({ id: idSchema });

export type ScheduleRequest = z.input<typeof scheduleRequestSchema>;

function firstTick(timing: Pick<ScheduleRow, 'cron' | 'timeZone' | 'paused'>, now: Date): Date | null {
  checkTiming(timing, now);
  return timing.paused ? null : nextTick(timing, now);
}

/** Throws an InputError for a suite that could not be run today, or an expression that would never fire. */
export async function createSchedule(platform: Platform, request: ScheduleRequest): Promise<Schedule> {
  const { suite, ...fields } = { ...DEFAULTS, ...parseInput(scheduleRequestSchema, request, 'The schedule') };
  const createdAt = platform.clock.now();
  const nextAt = firstTick(fields, createdAt);
  await checkRun(platform, { suite });
  const [row] = await platform.db
    .insert(schedules)
    .values({ ...fields, suite: { given: suite }, nextAt, createdAt })
    .onConflictDoNothing()
    .returning();
  if (!row) throw new ConflictError(`There is a schedule "${fields.id}" already. Change it, or choose another name.`);
  await requestBeat(platform.objects);
  return describeSchedule(platform, row);
}

/** The schedule keeps its baseline and its history. */
export async function changeSchedule(
  platform: Platform,
  id: string,
  { suite, ...fields }: z.infer<typeof scheduleChangeSchema>,
): Promise<Schedule> {
  if (suite !== undefined) await checkRun(platform, { suite });
  const changed = await exclusively(platform.db, 'schedules', async (tx) => {
    const old = await readScheduleRow(tx, id);
    const row = { ...old, ...fields, ...(suite !== undefined && { suite: { given: suite } }) };
    const isRetimed = row.cron !== old.cron || row.timeZone !== old.timeZone || row.paused !== old.paused;
    if (isRetimed) row.nextAt = firstTick(row, platform.clock.now());
    await tx.update(schedules).set(row).where(eq(schedules.id, id));
    return row;
  });
  await requestBeat(platform.objects);
  return describeSchedule(platform, changed);
}

/** Its ticks, baseline, history and regressions go with it. Its runs stay. */
export function removeSchedule({ db, objects, clock }: Platform, id: string): Promise<Schedule> {
  return exclusively(db, 'schedules', async (tx) => {
    const removed = await describeSchedule({ db: tx, clock }, await readScheduleRow(tx, id));
    await tx.delete(schedules).where(eq(schedules.id, id));
    await publishFeed(tx, objects);
    return removed;
  });
}
