import { randomBytes } from 'node:crypto';
import { and, eq, isNull, sql } from 'drizzle-orm';
import { z } from 'zod';
import { tokens } from './database/schema.ts';
import { newId, sha256 } from './documents.ts';
import { AllowanceError, NotFoundError } from './errors.ts';
import type { Database, Platform } from './ports.ts';
import { nameSchema, parseInput } from './validation.ts';

const limit = z.int().min(1).max(1_000_000).nullable().optional();

export const tokenRequestSchema = z.strictObject({
  name: nameSchema,
  role: z.enum(tokens.role.enumValues).default('submitter'),
  quota: limit.describe('Submissions a day, or null for no limit. Default: 20 for a submitter, none for an admin.'),
  rateLimit: limit.describe('Requests a minute, or null for no limit. Default: 30 for a submitter, none for an admin.'),
});

export type Role = (typeof tokens.role.enumValues)[number];

export interface Bearer {
  readonly id: string;
  readonly name: string;
  readonly role: Role;
  readonly quota: number | null;
  readonly rateLimit: number | null;
}

export interface TokenInfo extends Bearer {
  readonly createdAt: string;
  readonly revokedAt: string | null;
}

type TokenPorts = Pick<Platform, 'db' | 'clock'>;

const DEFAULT_LIMITS = { submitter: { quota: 20, rateLimit: 30 }, admin: { quota: null, rateLimit: null } } as const;

/** Each is counted in a window that opens with its first use. */
const ALLOWANCES = {
  quota: { start: 'quotaStart', used: 'quotaUsed', seconds: 86_400, unit: 'submissions a day' },
  rateLimit: { start: 'rateStart', used: 'rateUsed', seconds: 60, unit: 'requests a minute' },
} as const;

function describe({ id, name, role, quota, rateLimit, createdAt, revokedAt }: typeof tokens.$inferSelect): TokenInfo {
  const times = { createdAt: createdAt.toISOString(), revokedAt: revokedAt?.toISOString() ?? null };
  return { id, name, role, quota, rateLimit, ...times };
}

/** Only the hash is stored, so this is the one time that the token can be seen. */
export async function createToken(
  { db, clock }: TokenPorts,
  request: z.input<typeof tokenRequestSchema>,
): Promise<TokenInfo & { token: string }> {
  const createdAt = clock.now();
  const given = parseInput(tokenRequestSchema, request, 'The token');
  const { quota = DEFAULT_LIMITS[given.role].quota, rateLimit = DEFAULT_LIMITS[given.role].rateLimit } = given;
  const token = `sb_${randomBytes(32).toString('base64url')}`;
  const [row] = await db
    .insert(tokens)
    .values({ ...given, id: newId(createdAt), quota, rateLimit, hash: sha256(token), createdAt })
    .returning();
  return { ...describe(row), token };
}

export async function findBearer(db: Database, token: string): Promise<Bearer | undefined> {
  const [row] = await db
    .select()
    .from(tokens)
    .where(and(eq(tokens.hash, sha256(token)), isNull(tokens.revokedAt)));
  return row && describe(row);
}

export async function listTokens(db: Database): Promise<TokenInfo[]> {
  return (await db.select().from(tokens)).map(describe);
}

/** The token's submissions stay where they are. Revoking it again changes nothing. */
export async function revokeToken({ db, clock }: TokenPorts, id: string): Promise<TokenInfo> {
  const revokedAt = sql`coalesce(${tokens.revokedAt}, ${clock.now().toISOString()})`;
  const [row] = await db.update(tokens).set({ revokedAt }).where(eq(tokens.id, id)).returning();
  if (!row) throw new NotFoundError(`There is no token with the id "${id}".`);
  return describe(row);
}

/** Counts one use, and throws an AllowanceError if it is one too many. One statement does it, so racing uses add up. */
export async function spendAllowance(
  { db, clock }: TokenPorts,
  bearer: Bearer,
  kind: keyof typeof ALLOWANCES,
): Promise<void> {
  const most = bearer[kind];
  if (most === null) return;
  const { start, used, seconds, unit } = ALLOWANCES[kind];
  const now = clock.now();
  const isOpen = sql`${tokens[start]} > ${new Date(+now - 1000 * seconds).toISOString()}`;
  const [row] = await db
    .update(tokens)
    .set({
      [start]: sql`case when ${isOpen} then ${tokens[start]} else ${now.toISOString()} end`,
      [used]: sql`case when ${isOpen} then ${tokens[used]} + 1 else 1 end`,
    })
    .where(eq(tokens.id, bearer.id))
    .returning();
  if (row[used] <= most) return;
  const wait = Math.ceil((Number(row[start]) - +now) / 1000) + seconds;
  throw new AllowanceError(`This token is allowed ${most} ${unit}. Try again in ${wait} s.`, wait);
}
