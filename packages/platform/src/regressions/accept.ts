import { and, eq, ne } from 'drizzle-orm';
import { exclusively } from '../database/locks.ts';
import { ConflictError } from '../errors.ts';
import { addHistory, moveBaseline } from './baseline.ts';
import { publishFeed, type Regression, readRegression, toRegression } from './read.ts';
import type { Recorder } from './record.ts';
import { regressions } from './schema.ts';

/**
 * Moves the baseline of a regression's entry on its dataset to the latest run, and returns the regressions that this
 * settles. Broken determinism is no change of a method, so accepting it settles only itself and moves nothing.
 */
export function acceptRegression(
  { db, objects, clock }: Recorder,
  id: string,
  { note, by }: { readonly note: string; readonly by: string },
): Promise<Regression[]> {
  return exclusively(db, 'schedules', async (tx) => {
    const chosen = await readRegression(tx, id);
    if (chosen.status !== 'open') throw new ConflictError(`The regression ${id} is not open: it is ${chosen.status}.`);
    const { schedule, entry, dataset, metric, status } = regressions;
    const onItsCells = and(eq(schedule, chosen.schedule), eq(entry, chosen.entry), eq(dataset, chosen.dataset));
    const isChange = chosen.metric !== 'determinism';
    if (isChange) await moveBaseline(tx, chosen);
    const time = clock.now();
    const rows = await tx
      .update(regressions)
      .set({ status: 'accepted', note, acceptedBy: by, closedAt: time })
      .where(and(onItsCells, eq(status, 'open'), (isChange ? ne : eq)(metric, 'determinism')))
      .returning();
    await addHistory(
      tx,
      rows.map(({ sequence, ...row }) => ({ ...row, kind: 'accepted', time })),
    );
    await publishFeed(tx, objects);
    return rows.map(toRegression);
  });
}
