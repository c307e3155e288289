import {
  type CellName,
  type Comparison,
  cellId,
  compareRuns,
  type Finding,
  type MeasuredCell,
} from '@solverbench/analysis';
import { and, eq, ne } from 'drizzle-orm';
import { writeDocument } from '../documents.ts';
import { objectKeys } from '../object-keys.ts';
import type { ScheduleRow } from '../schedules/schema.ts';
import { addHistory, readTrackedCells, writeTrackedCells } from './baseline.ts';
import { publishFeed } from './read.ts';
import { openRegressions, type Recorder, type RunOrigin, regressionId } from './record.ts';
import { regressions } from './schema.ts';
import { stepCell } from './track.ts';

/** Closes the open regressions that a run no longer shows. A cell that the platform failed proves nothing. */
async function closeRegressions(
  { db, objects, clock }: Recorder,
  schedule: string,
  comparison: Comparison,
  cells: ReadonlyMap<string, MeasuredCell>,
): Promise<void> {
  const remaining = new Set(comparison.regressions.map(regressionId));
  const unmatched = new Set<string>([...comparison.incomparable, ...comparison.missing].map(cellId));
  const isOpen = and(eq(regressions.schedule, schedule), eq(regressions.status, 'open'));
  const open = await db
    .select()
    .from(regressions)
    .where(and(isOpen, ne(regressions.metric, 'determinism')));
  const gone = open.filter((row) => !remaining.has(regressionId(row)));
  for (const row of gone) {
    const ids = row.seeds.map((seed) => cellId({ ...row, seed }));
    if (ids.some((id) => cells.get(id)?.status === 'failed')) continue;
    // Work that is no longer counted because the cell is no longer solved has not been fixed.
    const isOvertaken = remaining.has(regressionId({ ...row, metric: 'status' }));
    const status = isOvertaken || ids.every((id) => unmatched.has(id) || !cells.has(id)) ? 'obsolete' : 'fixed';
    await db.update(regressions).set({ status, closedAt: clock.now() }).where(eq(regressions.id, row.id));
  }
  if (gone.length > 0) await publishFeed(db, objects);
}

/** Compares a scheduled run with the accepted baseline, and records what follows. Call it under the `schedules` lock. */
export async function reviewRun(
  recorder: Recorder,
  { id: schedule, threshold }: ScheduleRow,
  run: RunOrigin,
  measured: readonly MeasuredCell[],
): Promise<Comparison> {
  const { db, objects, clock } = recorder;
  const byName = <T extends CellName>(items: readonly T[]) => new Map(items.map((item) => [cellId(item), item]));
  const [tracked, cells] = [byName(await readTrackedCells(db, schedule)), byName(measured)];
  const baseline = [...tracked].filter(([id, { isMissing }]) => !isMissing || cells.has(id));
  const comparison = compareRuns(
    baseline.map(([, cell]) => cell.baseline),
    measured,
    threshold,
  );
  await writeDocument(objects, objectKeys.runComparison(run.id), comparison);

  const ids = new Set([...cells.keys(), ...tracked.keys()]);
  const steps = [...ids].flatMap((id) => stepCell(tracked.get(id), cells.get(id), threshold) ?? []);
  const events = steps.flatMap((step) => step.events);
  const origin = { schedule, run: run.id, release: run.release, time: clock.now() };
  await writeTrackedCells(
    db,
    schedule,
    steps.map(({ state }) => state),
  );
  await addHistory(
    db,
    events.map(({ before, after, ...event }) => ({ ...event, ...origin, figures: { before, after } })),
  );

  const sudden = new Set(events.filter(({ kind }) => kind === 'regression').map(regressionId));
  const changed = new Set(events.map(regressionId));
  const isDrift = (finding: Finding) => changed.has(regressionId(finding)) && !sudden.has(regressionId(finding));
  await closeRegressions(recorder, schedule, comparison, cells);
  await openRegressions(recorder, schedule, run, comparison.regressions, isDrift);
  return comparison;
}
