import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { installationRoot } from '@solverbench/kernel/built-in';
import { z } from 'zod';
import { NotFoundError } from '../errors.ts';
import { type Paper, paperSchema } from './paper.ts';

const folder = (): string => join(installationRoot(), 'datasets', 'papers');

export function paperIds(): string[] {
  return readdirSync(folder())
    .filter((name) => name.endsWith('.json'))
    .map((name) => name.slice(0, -'.json'.length))
    .sort();
}

export function loadPaper(id: string): Paper {
  const ids = paperIds();
  if (!ids.includes(id)) throw new NotFoundError(`There is no paper "${id}". Choose from ${ids.join(', ')}.`);
  const parsed = paperSchema.safeParse(JSON.parse(readFileSync(join(folder(), `${id}.json`), 'utf8')));
  if (!parsed.success) throw new Error(`The claims of ${id} are malformed:\n${z.prettifyError(parsed.error)}`);
  return parsed.data;
}
