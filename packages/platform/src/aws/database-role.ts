import { sql } from 'drizzle-orm';
import type { Database } from '../ports.ts';

/**
 * Makes the database role that the functions sign in as, if it is missing, and lets it read and write the rows of
 * every table but change no table. Run it as the master user, after the migrations.
 */
export async function grantAccess(db: Database, name: string): Promise<void> {
  const role = sql.identifier(name);
  await db.transaction(async (transaction) => {
    const found = await transaction.select({ name: sql`rolname` }).from(sql`pg_roles`).where(sql`rolname = ${name}`);
    if (found.length === 0) await transaction.execute(sql`create role ${role} login in role rds_iam`);
    // The planner runs ANALYZE, which takes MAINTAIN.
    await transaction.execute(
      sql`grant select, insert, update, delete, maintain on all tables in schema public to ${role}`,
    );
    await transaction.execute(sql`grant usage on all sequences in schema public to ${role}`);
  });
}
