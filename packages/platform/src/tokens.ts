import { randomBytes } from 'node:crypto';
import { and, eq, isNull } from 'drizzle-orm';
import { z } from 'zod';
import { tokens } from './database/schema.ts';
import { newId, sha256 } from './documents.ts';
import type { Database, Platform } from './ports.ts';
import { nameSchema, parseInput } from './validation.ts';

export const tokenRequestSchema = z.strictObject({
  name: nameSchema,
  role: z.enum(tokens.role.enumValues).default('submitter'),
});

export type Role = (typeof tokens.role.enumValues)[number];

export interface Bearer {
  readonly id: string;
  readonly name: string;
  readonly role: Role;
}

/** Only the hash is stored, so this is the one time that the token can be seen. */
export async function createToken(
  { db, clock }: Pick<Platform, 'db' | 'clock'>,
  request: z.input<typeof tokenRequestSchema>,
): Promise<Bearer & { token: string }> {
  const createdAt = clock.now();
  const bearer = { id: newId(createdAt), ...parseInput(tokenRequestSchema, request, 'The token') };
  const token = `sb_${randomBytes(32).toString('base64url')}`;
  await db.insert(tokens).values({ ...bearer, hash: sha256(token), createdAt });
  return { ...bearer, token };
}

export async function findBearer(db: Database, token: string): Promise<Bearer | undefined> {
  const [bearer] = await db
    .select({ id: tokens.id, name: tokens.name, role: tokens.role })
    .from(tokens)
    .where(and(eq(tokens.hash, sha256(token)), isNull(tokens.revokedAt)));
  return bearer;
}
