import { AuroraPool } from '@solverbench/platform/aws';
import type { Database } from '@solverbench/platform/ports';
import { drizzle } from 'drizzle-orm/node-postgres';
import { variable } from './environment.ts';

/** The stack's database. Nothing connects before the first query, which waits up to `waitSeconds` for a resume. */
export function database(waitSeconds?: number): Database {
  const pool = new AuroraPool({
    host: variable('PGHOST'),
    port: Number(variable('PGPORT')),
    database: variable('PGDATABASE'),
    user: variable('PGUSER'),
    waitSeconds,
  });
  return drizzle(pool);
}
