import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { installationRoot } from '@solverbench/kernel/built-in';
import { NotFoundError } from '../errors.ts';
import { parseSuiteFile } from './read.ts';
import type { Suite } from './schema.ts';

const folder = () => join(installationRoot(), 'datasets', 'suites');

export function builtInSuiteNames(): string[] {
  const files = readdirSync(folder()).filter((file) => file.endsWith('.json'));
  return files.map((file) => file.slice(0, -'.json'.length)).sort();
}

export function builtInSuite(name: string): Suite {
  const names = builtInSuiteNames();
  const found = names.find((each) => each === name.toLowerCase());
  if (!found) throw new NotFoundError(`There is no suite "${name}". Give a suite file, or one of ${names.join(', ')}.`);
  return parseSuiteFile(readFileSync(join(folder(), `${found}.json`)), found);
}
