import { migrate } from '@solverbench/platform';
import { grantAccess } from '@solverbench/platform/aws';
import { database } from '../common/database.ts';
import { variable } from '../common/environment.ts';

const db = database();

export async function handler(): Promise<void> {
  await migrate(db);
  await grantAccess(db, variable('SOLVERBENCH_DATABASE_ROLE'));
}
