import type { Comparison } from '@solverbench/analysis';
import { sql } from 'drizzle-orm';
import {
  bigint,
  boolean,
  doublePrecision,
  index,
  integer,
  json,
  pgTable,
  text,
  timestamp,
  uniqueIndex,
} from 'drizzle-orm/pg-core';
import type { Suite } from '../suites/schema.ts';

export const time = (name: string) => timestamp(name, { withTimezone: true });
export const serial = () => bigint('sequence', { mode: 'number' }).generatedByDefaultAsIdentity().primaryKey();

export const schedules = pgTable('schedules', {
  id: text('id').primaryKey(),
  /** As it was given, so that each tick resolves it with the kernel of its day. */
  suite: json('suite').$type<{ readonly given: string | Suite }>().notNull(),
  cron: text('cron').notNull(),
  timeZone: text('time_zone').notNull(),
  threshold: doublePrecision('threshold').notNull(),
  recheck: integer('recheck').notNull(),
  paused: boolean('paused').notNull(),
  /** The first tick that is not yet on record. Null while paused. */
  nextAt: time('next_at'),
  createdAt: time('created_at').notNull(),
});

/** A column for rows that go when their schedule goes. */
export const scheduleId = () =>
  text('schedule')
    .notNull()
    .references(() => schedules.id, { onDelete: 'cascade' });

export const COUNTED_LISTS = ['regressions', 'improvements', 'notices', 'added', 'missing', 'incomparable'] as const;

/** A comparison with the lengths of its lists. */
export type Review = Pick<Comparison, 'verdict' | 'compared'> & Record<(typeof COUNTED_LISTS)[number], number>;

/** Of the sampled cells, those that are neither equal nor different could not be recomputed. */
export interface Recheck {
  readonly sampled: number;
  readonly equal: number;
  readonly different: number;
}

export const ticks = pgTable(
  'ticks',
  {
    sequence: serial(),
    schedule: scheduleId(),
    dueAt: time('due_at').notNull(),
    manual: boolean('manual').notNull().default(false),
    status: text('status', { enum: ['running', 'rechecking', 'done', 'missed', 'skipped', 'failed'] }).notNull(),
    reason: text('reason'),
    run: text('run'),
    review: json('review').$type<Review>(),
    reviewedAt: time('reviewed_at'),
    /** The cached cells that are being recomputed, by key. */
    sample: json('sample').$type<string[]>(),
    recheck: json('recheck').$type<Recheck>(),
  },
  (table) => [
    uniqueIndex('ticks_once').on(table.schedule, table.dueAt).where(sql`not ${table.manual}`),
    index('ticks_schedule').on(table.schedule, table.sequence),
    index('ticks_open').on(table.sequence).where(sql`${table.status} in ('running', 'rechecking')`),
  ],
);

export const isOpenTick = sql`${ticks.status} in ('running', 'rechecking')`;

export type ScheduleRow = typeof schedules.$inferSelect;
export type TickRow = typeof ticks.$inferSelect;
