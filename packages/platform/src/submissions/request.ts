import { InputError } from '@solverbench/formats';
import type { MethodInfo } from '@solverbench/kernel';
import { type Options, resolveOptions } from '@solverbench/problems';
import { z } from 'zod';
import { sha256 } from '../documents.ts';
import { findDuplicate } from '../lists.ts';
import { idSchema } from '../messages.ts';
import { didYouMean } from '../near-names.ts';
import { lineSchema, nameSchema } from '../validation.ts';
import { checkSize, sourceText } from './compiler/compile-file.ts';
import { SUBMISSION_LIMITS } from './limits.ts';
import type { SubmissionRow, SubmittedEntry } from './schema.ts';

const LONGEST_NAME = 60;

const value = z.union([z.number(), z.boolean(), lineSchema.max(40)], 'Expected a number, true, false or text');
const values = z.union([value, z.array(value).min(1).max(SUBMISSION_LIMITS.entries)], 'Expected a value or a list');

export const submissionRequestSchema = z
  .strictObject({
    board: idSchema.default('starter'),
    method: nameSchema.optional().describe("A built-in method's id."),
    source: z.string().optional().describe('The text of an AssemblyScript file.'),
    module: z.base64().optional().describe('A WebAssembly module, in base64.'),
    fileName: nameSchema.regex(/^[^\\/]+$/, 'Expected a name with no folder').optional(),
    parameters: z
      .record(z.string().regex(/^\w{1,40}$/), values)
      .default({})
      .describe('Lists make a grid, with one entry for each combination.'),
    // ASCII alone, so that no name can be made to look like another.
    name: z
      .string()
      .max(LONGEST_NAME)
      .regex(/^[A-Za-z0-9][\w.+-]*$/, 'Expected ASCII letters, digits and -_.+, starting with a letter or digit')
      .optional(),
    author: nameSchema.optional(),
    licence: nameSchema.optional(),
    citation: lineSchema.trim().min(1).optional(),
    supersedes: idSchema.optional(),
  })
  .meta({ id: 'SubmissionRequest' });

export type SubmissionRequest = z.input<typeof submissionRequestSchema>;
type ParsedRequest = z.output<typeof submissionRequestSchema>;

/** What a request asks to have ranked. */
export interface Content extends Pick<SubmissionRow, 'kind' | 'name' | 'fileName' | 'digest' | 'method' | 'entries'> {
  readonly upload?: Uint8Array;
}

/** One entry for each combination, named like `madbcd:beta=0.3`. */
function expandGrid(name: string, parameters: ParsedRequest['parameters']): SubmittedEntry[] {
  const keys = Object.keys(parameters).sort();
  const size = keys.reduce((product, key) => product * [parameters[key]].flat().length, 1);
  if (size > SUBMISSION_LIMITS.entries)
    throw new InputError(`The grid has ${size} entries, and the limit is ${SUBMISSION_LIMITS.entries}.`);
  if (keys.length > SUBMISSION_LIMITS.parameters)
    throw new InputError(`A method has at most ${SUBMISSION_LIMITS.parameters} parameters.`);
  const grid = keys.reduce<Options[]>(
    (rows, key) => rows.flatMap((row) => [parameters[key]].flat().map((one) => ({ ...row, [key]: one }))),
    [{}],
  );
  const entries = grid.map((given) => {
    const settings = keys.map((key) => `${key}=${given[key]}`).join(',');
    return { name: settings ? `${name}:${settings}` : name, parameters: given, flag: null };
  });
  const twice = findDuplicate(entries.map((entry) => entry.name));
  if (twice) throw new InputError(`The grid has ${twice} twice.`);
  return entries;
}

/** Checks each entry's parameters against the method's, and fills in the defaults. */
export function settleEntries(entries: readonly SubmittedEntry[], method: MethodInfo): SubmittedEntry[] {
  return entries.map((entry) => ({
    ...entry,
    parameters: resolveOptions(method.id, method.parameters, entry.parameters),
  }));
}

/** An edited copy of lsqr.ts keeps its extension, to stand beside lsqr. */
function nameOfFile(fileName: string, builtIn: readonly MethodInfo[]): string {
  const plain = fileName.normalize('NFKD').replace(/\p{M}/gu, '');
  const name = plain.replace(/[^\w.+-]+/g, '-');
  const stem = name.replace(/\.(ts|wasm)$/i, '').replace(/^[^A-Za-z0-9]+/, '') || 'method';
  return (builtIn.some(({ id }) => id === stem.toLowerCase()) ? name : stem).slice(0, LONGEST_NAME);
}

function builtInContent(request: ParsedRequest, builtIn: readonly MethodInfo[]): Content {
  const id = `${request.method}`.toLowerCase();
  const method = builtIn.find((each) => each.id === id);
  if (!method) {
    const ids = builtIn.map((each) => each.id);
    throw new InputError(`There is no method "${request.method}".${didYouMean(id, ids)} A file ends in .ts or .wasm.`);
  }
  const name = request.name ?? id;
  const entries = settleEntries(expandGrid(name, request.parameters), method);
  return { kind: 'parameters', name, fileName: null, digest: method.module, method, entries };
}

/** Throws an InputError for whatever can be refused without compiling. */
export function readContent(request: ParsedRequest, builtIn: readonly MethodInfo[]): Content {
  const { method, source, module } = request;
  if ([method, source, module].filter((given) => given !== undefined).length !== 1)
    throw new InputError('A submission takes exactly one of "method", "source" and "module".');
  if (method !== undefined) return builtInContent(request, builtIn);

  const kind = source === undefined ? 'module' : 'source';
  if (!request.fileName && !request.name) throw new InputError(`A ${kind} needs a "fileName" or a "name".`);
  const fileName = request.fileName ?? `${request.name}.${kind === 'source' ? 'ts' : 'wasm'}`;
  const upload =
    source === undefined ? Buffer.from(`${module}`, 'base64') : Buffer.from(sourceText(Buffer.from(source)));
  checkSize(kind, upload.length);
  const name = request.name ?? nameOfFile(fileName, builtIn);
  const entries = expandGrid(name, request.parameters);
  return { kind, name, fileName, digest: sha256(upload), method: null, entries, upload };
}
