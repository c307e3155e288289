import { and, eq, lte, sql } from 'drizzle-orm';
import { mapConcurrently } from '../lists.ts';
import type { Platform, Queue } from '../ports.ts';
import { toRegression } from '../regressions/read.ts';
import { type RegressionRow, regressions } from '../regressions/schema.ts';
import { storable } from '../runs/ingest.ts';
import { type AlertMessage, type Receipt, toAlert } from './alert.ts';
import { readReceipt } from './deliver.ts';

/** The wait after each attempt. There are as many attempts as waits, and the last is a day after the first. */
const WAIT_MINUTES = [2, 5, 15, 60, 160, 480, 720, 5];

const isPending = eq(regressions.alertStatus, 'pending');

function outcomeOf(row: RegressionRow, receipt: Receipt | undefined, now: Date): Partial<RegressionRow> | undefined {
  if (receipt && receipt.error === null)
    return { alertStatus: receipt.delivered.length > 0 ? 'delivered' : 'no-channel', alertError: null, alertAt: null };
  const alertError = receipt?.error ? storable(receipt.error) : null;
  if (row.alertAttempts >= WAIT_MINUTES.length && Number(row.alertAt) <= +now)
    return { alertStatus: 'failed', alertError: alertError ?? 'no attempt was answered', alertAt: null };
  return alertError === row.alertError ? undefined : { alertError };
}

async function readReceipts({ db, objects, clock }: Platform): Promise<void> {
  await mapConcurrently(await db.select().from(regressions).where(isPending), async (row) => {
    const outcome = outcomeOf(row, await readReceipt(objects, row.id), clock.now());
    if (outcome)
      await db
        .update(regressions)
        .set(outcome)
        .where(and(eq(regressions.id, row.id), isPending));
  });
}

/** Queues the alerts whose turn has come: new ones, and those that some channel has still not taken. */
export async function sendDueAlerts(platform: Platform, alerts: Queue<AlertMessage>): Promise<void> {
  await readReceipts(platform);
  const now = platform.clock.now();
  const { alertAttempts, alertAt } = regressions;
  const wait = sql`(${sql.raw(`array[${WAIT_MINUTES}]`)})[${alertAttempts} + 1] * interval '1 minute'`;
  // One statement claims them, so that overlapping beats never send the same attempt.
  const due = await platform.db
    .update(regressions)
    .set({ alertAttempts: sql`${alertAttempts} + 1`, alertAt: sql`${now.toISOString()}::timestamptz + ${wait}` })
    .where(and(isPending, lte(alertAt, now), sql`${alertAttempts} < ${WAIT_MINUTES.length}`))
    .returning();
  if (due.length === 0) return;
  await alerts.send(due.map((row) => ({ version: 1, type: 'alert', alert: toAlert(toRegression(row)) })));
  await readReceipts(platform);
}
