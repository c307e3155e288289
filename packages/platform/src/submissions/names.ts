import { InputError } from '@solverbench/formats';
import { and, eq, inArray } from 'drizzle-orm';
import { ConflictError, ForbiddenError } from '../errors.ts';
import type { Platform } from '../ports.ts';
import { builtInSuiteNames } from '../suites/built-in.ts';
import type { Bearer } from '../tokens.ts';
import { latestBoard } from './boards.ts';
import { requireSubmission } from './read.ts';
import type { Content } from './request.ts';
import { type SubmissionRow, submissions } from './schema.ts';

const namesOf = (entries: readonly { name: string }[]) => entries.map(({ name }) => name.toLowerCase());
const RENAME = 'Choose another name.';

export function checkOwner({ id, owner }: SubmissionRow, bearer: Bearer): void {
  if (owner !== bearer.id && bearer.role !== 'admin')
    throw new ForbiddenError(`The submission ${id} belongs to another token.`);
}

/** Throws unless the board exists or can be computed, and neither it nor the kernel uses one of the names. */
export async function checkBuiltInNames({ objects, kernel }: Platform, id: string, content: Content): Promise<void> {
  const board = await latestBoard(objects, id);
  if (!board && !builtInSuiteNames().includes(id))
    throw new InputError(`There is no board "${id}". The built-in ones are ${builtInSuiteNames().join(', ')}.`);
  const ids = kernel.methods.map((method) => method.id);
  const taken = [...ids, ...namesOf(board?.entries.filter(({ submission }) => !submission) ?? [])];
  // Only a built-in method's own code may be called METHOD:KEY=VALUE.
  const claimed = content.name === content.method?.id ? content.entries : [content, ...content.entries];
  const clash = namesOf(claimed).find((name) => taken.includes(name));
  if (clash)
    throw new ConflictError(
      `${clash} is the name of a built-in method, or of an entry in the board's suite. ${RENAME}`,
    );
}

/**
 * The submissions that a new one will replace: the one that it names, and its owner's whose entries all come again.
 * Throws if a name is otherwise in use on the board.
 */
export async function findSuperseded(
  { db }: Platform,
  bearer: Bearer,
  { board, supersedes }: { board: string; supersedes?: string },
  content: Content,
): Promise<string[]> {
  if (supersedes) {
    const older = await requireSubmission(db, supersedes);
    checkOwner(older, bearer);
    if (older.board !== board) throw new InputError(`The submission ${supersedes} is on the board ${older.board}.`);
  }
  const live = await db
    .select({ id: submissions.id, owner: submissions.owner, name: submissions.name, entries: submissions.entries })
    .from(submissions)
    .where(and(eq(submissions.board, board), inArray(submissions.status, ['running', 'published'])));
  const names = namesOf(content.entries);
  const replaced = live.filter(({ id, owner, name, entries }) => {
    if (id === supersedes) return true;
    const shared = namesOf(entries).filter((each) => names.includes(each));
    const isSameMethod = name.toLowerCase() === content.name.toLowerCase() && name !== content.method?.id;
    if (owner !== bearer.id && (shared.length > 0 || isSameMethod))
      throw new ConflictError(`Someone else has ${shared[0] ?? name} on the board ${board}. ${RENAME}`);
    if (shared.length > 0 && shared.length < entries.length)
      throw new ConflictError(`Your submission ${id} has ${shared[0]} among others. Leave it out, or supersede that.`);
    return shared.length > 0;
  });
  return replaced.map(({ id }) => id);
}
