import { createToken } from '@solverbench/platform';
import { systemClock } from '@solverbench/platform/ports';
import { database } from '../common/database.ts';

const ports = { db: database(), clock: systemClock };

/** Makes an admin token. Only someone whom IAM lets invoke this function can call it. */
export const handler = ({ name }: { readonly name: string }): ReturnType<typeof createToken> =>
  createToken(ports, { name, role: 'admin' });
