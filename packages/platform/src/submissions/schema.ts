import type { MethodInfo } from '@solverbench/kernel';
import type { Options } from '@solverbench/problems';
import { sql } from 'drizzle-orm';
import { bigint, boolean, index, json, pgTable, text, timestamp } from 'drizzle-orm/pg-core';

export const STAGES = ['received', 'compiled', 'validated', 'conformance', 'cells', 'audit', 'published'] as const;
export type Stage = (typeof STAGES)[number];

export interface SubmittedEntry {
  readonly name: string;
  readonly parameters: Options;
  /** Why the audit keeps it from being ranked. */
  readonly flag: string | null;
}

export interface LogLine {
  readonly stage: Stage;
  readonly time: string;
  readonly text: string;
}

/** The run of the board that the entries are measured against, and the runs of the stages. */
export type SubmissionRuns = Partial<Record<'board' | 'conformance' | 'cells' | 'audit', string>>;

// Columns that hold a stranger's text are json, since jsonb refuses some escapes.
export const submissions = pgTable(
  'submissions',
  {
    id: text('id').primaryKey(),
    sequence: bigint('sequence', { mode: 'number' }).notNull().generatedByDefaultAsIdentity().unique(),
    /** A hash of the owner and of all that was sent. */
    fingerprint: text('fingerprint').notNull().unique(),
    /** A token's id. */
    owner: text('owner').notNull(),
    board: text('board').notNull(),
    name: text('name').notNull(),
    kind: text('kind', { enum: ['parameters', 'source', 'module'] }).notNull(),
    fileName: text('file_name'),
    digest: text('digest').notNull(),
    author: text('author').notNull(),
    licence: text('licence'),
    citation: text('citation'),
    supersedes: json('supersedes').$type<string[]>().notNull(),
    method: json('method').$type<MethodInfo>(),
    entries: json('entries').$type<SubmittedEntry[]>().notNull(),
    status: text('status', { enum: ['running', 'published', 'refused', 'withdrawn', 'superseded'] }).notNull(),
    stage: text('stage', { enum: STAGES }).notNull(),
    reason: text('reason'),
    /** Whether sending it again would only repeat the refusal. */
    isFinal: boolean('is_final').notNull(),
    log: json('log').$type<LogLine[]>().notNull(),
    runs: json('runs').$type<SubmissionRuns>().notNull(),
    /** A run's id. */
    waitingFor: text('waiting_for'),
    /** The run whose cells the board shows. It is set once they have been audited. */
    publishedRun: text('published_run'),
    createdAt: timestamp('created_at', { withTimezone: true }).notNull(),
    progressAt: timestamp('progress_at', { withTimezone: true }).notNull(),
    finishedAt: timestamp('finished_at', { withTimezone: true }),
  },
  (table) => [
    index('submissions_board').on(table.board, table.status),
    index('submissions_unfinished').on(table.sequence).where(sql`${table.finishedAt} is null`),
  ],
);

export type SubmissionRow = typeof submissions.$inferSelect;
