import { cellName } from '@solverbench/analysis';
import { and, eq, sql } from 'drizzle-orm';
import { chunks } from '../lists.ts';
import type { Database } from '../ports.ts';
import { readScheduleRow } from '../schedules/read.ts';
import { BASELINE_FORMAT, type Measurements } from './measurements.ts';
import { history, type TrackedCell, trackedCells } from './schema.ts';

export type CellState = Pick<TrackedCell, 'baseline' | 'latest' | 'isMissing'>;

export const ROWS_PER_INSERT = 1000;

export function readTrackedCells(db: Database, schedule: string): Promise<TrackedCell[]> {
  return db.select().from(trackedCells).where(eq(trackedCells.schedule, schedule));
}

export async function writeTrackedCells(db: Database, schedule: string, states: readonly CellState[]): Promise<void> {
  const target = [trackedCells.schedule, trackedCells.entry, trackedCells.dataset, trackedCells.seed];
  const set = { baseline: sql`excluded.baseline`, latest: sql`excluded.latest`, isMissing: sql`excluded.is_missing` };
  const rows = states.map((state) => ({ ...state, schedule, ...cellName(state.latest) }));
  for (const chunk of chunks(rows, ROWS_PER_INSERT)) {
    await db.insert(trackedCells).values(chunk).onConflictDoUpdate({ target, set });
  }
}

export async function addHistory(db: Database, rows: readonly (typeof history.$inferInsert)[]): Promise<void> {
  for (const chunk of chunks(rows, ROWS_PER_INSERT)) await db.insert(history).values(chunk);
}

/** Makes the latest figures of an entry on a dataset its baseline, for every seed. */
export async function moveBaseline(
  db: Database,
  place: Pick<TrackedCell, 'schedule' | 'entry' | 'dataset'>,
): Promise<void> {
  const { schedule, entry, dataset, latest } = trackedCells;
  await db
    .update(trackedCells)
    .set({ baseline: sql`${latest}` })
    .where(and(eq(schedule, place.schedule), eq(entry, place.entry), eq(dataset, place.dataset)));
}

/** A schedule's accepted baseline. Its cells may stem from different runs. */
export async function readBaseline(db: Database, schedule: string): Promise<Measurements> {
  const tracked = await readTrackedCells(db, (await readScheduleRow(db, schedule)).id);
  const cells = tracked.filter(({ isMissing }) => !isMissing).map(({ baseline }) => baseline);
  return { format: BASELINE_FORMAT, version: 1, name: schedule, run: null, release: null, cells };
}
