import { sql } from 'drizzle-orm';
import type { Database } from '../ports.ts';

const LOCKS = { closeCells: 7_365_001, publish: 7_365_002, schedules: 7_365_010 } as const;

/** Runs a transaction while no other, in any process, holds the same lock. */
export function exclusively<T>(
  db: Database,
  lock: keyof typeof LOCKS,
  action: (tx: Database) => Promise<T>,
): Promise<T> {
  return db.transaction(async (tx) => {
    await tx.execute(sql`select pg_advisory_xact_lock(${LOCKS[lock]})`);
    return action(tx);
  });
}
