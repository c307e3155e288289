import { join } from 'node:path';
import { installationRoot } from '@solverbench/kernel/built-in';
import type { NodePgDatabase } from 'drizzle-orm/node-postgres';
import { migrate as applyMigrations } from 'drizzle-orm/node-postgres/migrator';
import type { Database } from '../ports.ts';

/** Brings the schema up to date, in one transaction. */
export function migrate(db: Database): Promise<void> {
  const migrationsFolder = join(installationRoot(), 'packages', 'platform', 'migrations');
  // drizzle's migrators for node-postgres and PGlite are one function under two types.
  return applyMigrations(db as NodePgDatabase, { migrationsFolder });
}
