import { InputError } from '@solverbench/formats';
import { z } from 'zod';

type Issue = z.core.$ZodIssue;

/** PostgreSQL cannot store a NUL or half a surrogate pair, and control characters would garble a terminal. */
export const lineSchema = z
  .string()
  .max(500)
  .refine((text) => !/[\p{Cc}\p{Cs}]/u.test(text), 'Expected text with no control characters');

export const nameSchema = lineSchema.trim().min(1).max(200);

const isOtherShape = ({ code, path }: Issue) => path.length === 0 && ['invalid_type', 'invalid_value'].includes(code);

function explain(issue: Issue, within: readonly PropertyKey[]): string[] {
  const path = [...within, ...issue.path];
  if (issue.code === 'invalid_union') {
    // The alternative that has the value's own shape is the one that was meant.
    const meant = issue.errors.find((issues) => !issues.some(isOtherShape));
    if (meant) return meant.flatMap((inner) => explain(inner, path));
  }
  const message = issue.message.replace(/^Invalid input: expected (\w+), received undefined$/, 'is missing');
  return [path.length > 0 ? `${z.core.toDotPath(path)}: ${message}` : message];
}

/** Names the first few faults with their places. */
export function explainIssues(issues: readonly Issue[]): string {
  const lines = issues.slice(0, 5).flatMap((issue) => explain(issue, []));
  return lines.slice(0, 5).join('; ');
}

export function parseInput<T>(schema: z.ZodType<T>, value: unknown, what: string): T {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  throw new InputError(`${what} is not valid. ${explainIssues(parsed.error.issues)}`);
}
