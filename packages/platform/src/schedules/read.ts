import { and, count, desc, eq, lt } from 'drizzle-orm';
import { NotFoundError } from '../errors.ts';
import type { Database, Platform } from '../ports.ts';
import { regressions } from '../regressions/schema.ts';
import { type ScheduleRow, schedules, type TickRow, ticks } from './schema.ts';

export interface Tick extends Omit<TickRow, 'dueAt' | 'reviewedAt' | 'sample'> {
  readonly dueAt: string;
}

export interface Schedule extends Omit<ScheduleRow, 'suite' | 'nextAt' | 'createdAt'> {
  /** The suite's name. */
  readonly suite: string;
  readonly nextAt: string | null;
  /** Whether `nextAt` is well past, which means that nothing is firing the schedule. */
  readonly overdue: boolean;
  readonly createdAt: string;
  readonly openRegressions: number;
  readonly lastTick: Tick | null;
}

type Reader = Pick<Platform, 'db' | 'clock'>;

const OVERDUE_MILLISECONDS = 5 * 60_000;

export function toTick({ reviewedAt, sample, ...row }: TickRow): Tick {
  return { ...row, dueAt: row.dueAt.toISOString() };
}

/** The newest first. `after` is the `sequence` of the last one seen. */
export async function listTicks(
  db: Database,
  schedule: string,
  page: { limit: number; after?: number },
): Promise<Tick[]> {
  const rows = await db
    .select()
    .from(ticks)
    .where(and(eq(ticks.schedule, schedule), page.after === undefined ? undefined : lt(ticks.sequence, page.after)))
    .orderBy(desc(ticks.sequence))
    .limit(page.limit);
  return rows.map(toTick);
}

export async function readScheduleRow(db: Database, id: string): Promise<ScheduleRow> {
  const [row] = await db.select().from(schedules).where(eq(schedules.id, id));
  if (!row) throw new NotFoundError(`There is no schedule "${id}".`);
  return row;
}

export async function describeSchedule({ db, clock }: Reader, row: ScheduleRow): Promise<Schedule> {
  const { id, suite, nextAt, createdAt } = row;
  const [lastTick = null] = await listTicks(db, id, { limit: 1 });
  const [{ open }] = await db
    .select({ open: count() })
    .from(regressions)
    .where(and(eq(regressions.schedule, id), eq(regressions.status, 'open')));
  return {
    ...row,
    suite: typeof suite.given === 'string' ? suite.given : suite.given.name,
    nextAt: nextAt?.toISOString() ?? null,
    overdue: nextAt !== null && +clock.now() - +nextAt > OVERDUE_MILLISECONDS,
    createdAt: createdAt.toISOString(),
    openRegressions: open,
    lastTick,
  };
}

export async function listSchedules(reader: Reader): Promise<Schedule[]> {
  const rows = await reader.db.select().from(schedules);
  return Promise.all(rows.map((row) => describeSchedule(reader, row)));
}
