import { type Finding, ratioOf } from '@solverbench/analysis';
import { sql } from 'drizzle-orm';
import { newId } from '../documents.ts';
import { chunks } from '../lists.ts';
import type { Platform } from '../ports.ts';
import type { RunRow } from '../runs/read.ts';
import { ROWS_PER_INSERT } from './baseline.ts';
import { publishFeed } from './read.ts';
import { regressions } from './schema.ts';

export type Recorder = Pick<Platform, 'db' | 'objects' | 'clock'>;
export type RunOrigin = Pick<RunRow, 'id' | 'release'>;

/** Equal for the findings that make up one regression of a schedule. */
export const regressionId = ({ entry, dataset, metric }: Pick<Finding, 'entry' | 'dataset' | 'metric'>): string =>
  JSON.stringify([entry, dataset, metric]);

/** Opens a regression, with an alert, for each that is new. One that is open already only takes the new figures. */
export async function openRegressions(
  { db, objects, clock }: Recorder,
  schedule: string,
  run: RunOrigin,
  findings: readonly Finding[],
  isDrift: (finding: Finding) => boolean = () => false,
): Promise<void> {
  if (findings.length === 0) return;
  const groups = new Map<string, Finding[]>();
  for (const finding of findings) {
    const id = regressionId(finding);
    groups.set(id, [...(groups.get(id) ?? []), finding]);
  }
  const now = clock.now();
  const rows = [...groups.values()].map((group): typeof regressions.$inferInsert => {
    const worst = group.reduce((a, b) => ((ratioOf(b) ?? 0) > (ratioOf(a) ?? 0) ? b : a));
    const { entry, dataset, seed, metric, before, after } = worst;
    return {
      ...{ id: newId(now), schedule, entry, dataset, seed, metric, figures: { before, after } },
      ...{ seeds: group.map((finding) => finding.seed), drift: isDrift(worst), run: run.id, release: run.release },
      ...{ status: 'open', openedAt: now, alertStatus: 'pending', alertAt: now },
    };
  });
  const update = {
    target: [regressions.schedule, regressions.entry, regressions.dataset, regressions.metric],
    targetWhere: sql`${regressions.status} = 'open'`,
    set: { seed: sql`excluded.seed`, seeds: sql`excluded.seeds`, figures: sql`excluded.figures` },
  };
  for (const chunk of chunks(rows, ROWS_PER_INSERT))
    await db.insert(regressions).values(chunk).onConflictDoUpdate(update);
  await publishFeed(db, objects);
}
