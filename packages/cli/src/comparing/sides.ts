import { InputError } from '@solverbench/formats';
import { idSchema } from '@solverbench/platform/messages';
import { type Measurements, parseBaseline } from '@solverbench/platform/regressions';
import { parseJsonFile } from '@solverbench/platform/suites';
import type { Api } from '../client/api.ts';
import { completeRun } from '../client/runs.ts';
import { readSuiteSource, type SuiteSource, uploadSuite } from '../client/suites.ts';
import { isFile, readUserFile } from '../user-files.ts';

/** Where one side of a comparison comes from. */
export type Side = { readonly file: Measurements } | { readonly suite: SuiteSource } | { readonly path: string };

const LARGEST_FILE_MIB = 256;

function readFileSide(path: string): Side {
  const value = parseJsonFile(
    readUserFile(path, (bytes) => bytes),
    `The file ${path}`,
    LARGEST_FILE_MIB,
  );
  const isSuite = typeof value === 'object' && value !== null && 'methods' in value;
  return isSuite ? { suite: readSuiteSource(path) } : { file: parseBaseline(value, `The baseline file ${path}`) };
}

/** A baseline file, a suite file, `suite:NAME`, `schedule:NAME` or a run's id. A file is read at once. */
export function readSide(reference: string): Side {
  if (isFile(reference)) return readFileSide(reference);
  const [, kind, name] = /^(suite|schedule):(.+)$/.exec(reference) ?? [];
  if (kind === 'suite') return { suite: name };
  if (kind === 'schedule') return { path: `/schedules/${encodeURIComponent(name)}/baseline` };
  if (/[\\/]|\.json$/i.test(reference))
    throw new InputError(`There is no file ${reference}. "solverbench baseline" writes a baseline file.`);
  if (!idSchema.safeParse(reference).success) throw new InputError(`There is no run or file "${reference}".`);
  return { path: `/runs/${reference}/measurements` };
}

/** A suite is run first. */
export async function measureSide(api: Api, side: Side): Promise<Measurements> {
  if ('file' in side) return side.file;
  if ('path' in side) return api.get(side.path);
  const { id } = await completeRun(api, { suite: await uploadSuite(api, side.suite) });
  return api.get(`/runs/${id}/measurements`);
}
