import type { Finding } from '@solverbench/analysis';
import { and, desc, eq, lt, type SQL } from 'drizzle-orm';
import { writeDocument } from '../documents.ts';
import { NotFoundError } from '../errors.ts';
import { objectKeys } from '../object-keys.ts';
import type { Database, ObjectStore } from '../ports.ts';
import { history, type RegressionRow, regressions } from './schema.ts';

type Origin = Pick<RegressionRow, 'sequence' | 'schedule' | 'run' | 'release' | 'note'>;

/** A figure of an entry on a dataset that is worse than a schedule's baseline, as its worst seed shows it. */
export interface Regression
  extends Finding,
    Origin,
    Pick<RegressionRow, 'id' | 'status' | 'seeds' | 'drift' | 'acceptedBy'> {
  readonly openedAt: string;
  readonly closedAt: string | null;
  readonly alert: {
    readonly status: RegressionRow['alertStatus'];
    readonly attempts: number;
    readonly error: string | null;
  };
}

export interface HistoryItem extends Finding, Origin {
  readonly kind: (typeof history.$inferSelect)['kind'];
  readonly time: string;
}

/** `after` is the `sequence` of the last one seen. */
export interface FindingQuery extends Partial<Pick<RegressionRow, 'schedule' | 'entry' | 'dataset'>> {
  readonly limit: number;
  readonly after?: number;
}

const FEED_LENGTH = 200;

export function toRegression(row: RegressionRow): Regression {
  const { figures, openedAt, closedAt, alertStatus, alertAttempts, alertError, alertAt, ...rest } = row;
  return {
    ...rest,
    ...figures,
    openedAt: openedAt.toISOString(),
    closedAt: closedAt?.toISOString() ?? null,
    alert: { status: alertStatus, attempts: alertAttempts, error: alertError },
  };
}

function matching(table: typeof regressions | typeof history, query: FindingQuery): SQL | undefined {
  const equalities = (['schedule', 'entry', 'dataset'] as const).map((field) => {
    const wanted = query[field];
    return wanted === undefined ? undefined : eq(table[field], wanted);
  });
  return and(...equalities, query.after === undefined ? undefined : lt(table.sequence, query.after));
}

/** The newest first. */
export async function listRegressions(
  db: Database,
  query: FindingQuery & { readonly status?: Regression['status'] },
): Promise<Regression[]> {
  const wanted = and(matching(regressions, query), query.status && eq(regressions.status, query.status));
  const rows = await db.select().from(regressions).where(wanted).orderBy(desc(regressions.sequence)).limit(query.limit);
  return rows.map(toRegression);
}

export async function readRegression(db: Database, id: string): Promise<Regression> {
  const [row] = await db.select().from(regressions).where(eq(regressions.id, id));
  if (!row) throw new NotFoundError(`There is no regression "${id}".`);
  return toRegression(row);
}

/** The newest first. */
export async function listHistory(db: Database, query: FindingQuery): Promise<HistoryItem[]> {
  const rows = await db
    .select()
    .from(history)
    .where(matching(history, query))
    .orderBy(desc(history.sequence))
    .limit(query.limit);
  return rows.map(({ figures, time, ...row }) => ({ ...row, ...figures, time: time.toISOString() }));
}

/** Feed readers poll, and must not keep the database awake. Call it under the `schedules` lock. */
export async function publishFeed(db: Database, objects: ObjectStore): Promise<void> {
  await writeDocument(objects, objectKeys.feed, await listRegressions(db, { limit: FEED_LENGTH }));
}
