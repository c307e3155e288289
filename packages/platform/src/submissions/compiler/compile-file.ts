import { basename } from 'node:path';
import { MODULE_LIMITS } from '@solverbench/engine';
import { InputError, toPlainText } from '@solverbench/formats';
import type { BuiltInKernel } from '@solverbench/kernel/built-in';
import { ignoreDamage, readDocument, sha256, writeDocument } from '../../documents.ts';
import { objectKeys } from '../../object-keys.ts';
import type { ObjectStore, Queues } from '../../ports.ts';
import { SUBMISSION_LIMITS } from '../limits.ts';
import { compileMessage } from '../messages.ts';
import type { Compiler } from './compiler.ts';
import type { CompiledMethod, CompileJob, CompileRefusal, MethodFile } from './protocol.ts';

/** Whoever compiles has no database. */
export interface CompilerPorts {
  readonly objects: Pick<ObjectStore, 'get' | 'put'>;
  readonly kernel: BuiltInKernel;
  readonly compiler: Pick<Compiler, 'run'>;
}

/** Part of the key of what is compiled. Raise it when a file starts to be declared or validated differently. */
const COMPILED_VERSION = 1;
const LONGEST_REFUSAL = 8000;

/** Throws an InputError for a file that is over its cap. */
export function checkSize(kind: MethodFile['kind'], bytes: number): void {
  const limit = kind === 'source' ? SUBMISSION_LIMITS.sourceBytes : MODULE_LIMITS.bytes;
  if (bytes > limit) throw new InputError(`The ${kind} has ${bytes} bytes, and the limit is ${limit}.`);
}

/** A method file's text, the same however an editor saved it. */
export function sourceText(bytes: Uint8Array): string {
  const text = new TextDecoder().decode(toPlainText(bytes)).replace(/\r\n?/g, '\n');
  checkSize('source', Buffer.byteLength(text));
  return text;
}

function jobOf(kernel: BuiltInKernel, { kind, path, bytes, debug = false }: MethodFile): CompileJob {
  if (kind === 'module') return { kind, path, bytes };
  const text = new TextDecoder().decode(bytes);
  const baseId = /@preset\s+([\w-]+)/.exec(text.split('*/', 1)[0])?.[1];
  const baseText = baseId && kernel.source(baseId);
  const base = baseText ? [{ path: `${baseId}.ts`, text: baseText }] : [];
  return { kind, files: [{ path, text }, ...base], library: kernel.library(), debug };
}

/** The built-in modules stand for the compiler and its flags, since they change whenever those do. */
function keyOf(kernel: BuiltInKernel, { kind, path, bytes, debug = false }: MethodFile): string {
  const tools = [COMPILED_VERSION, kernel.library(), kernel.methods.map(({ module }) => module)];
  return sha256(JSON.stringify([tools, kind, basename(path), sha256(bytes), debug]));
}

export async function readCompiled(
  objects: CompilerPorts['objects'],
  key: string,
): Promise<CompiledMethod | undefined> {
  type Stored = Omit<CompiledMethod, 'bytes'> & { base64: string };
  const stored = await readDocument<Stored>(objects, objectKeys.compiled(key)).catch(ignoreDamage);
  return stored && { method: stored.method, sourceMap: stored.sourceMap, bytes: Buffer.from(stored.base64, 'base64') };
}

/** Compiles and validates a file, unless the store has the outcome. A source's bytes are those of `sourceText`. */
export async function compileFile(
  { objects, kernel, compiler }: CompilerPorts,
  file: MethodFile,
): Promise<(CompiledMethod & { key: string }) | CompileRefusal> {
  const key = keyOf(kernel, file);
  const kept = await readCompiled(objects, key);
  if (kept) return { ...kept, key };
  const outcome = await compiler.run(jobOf(kernel, file));
  if ('refusal' in outcome) return { ...outcome, refusal: outcome.refusal.slice(0, LONGEST_REFUSAL) };
  const { bytes, ...rest } = outcome;
  await writeDocument(objects, objectKeys.compiled(key), { ...rest, base64: Buffer.from(bytes).toString('base64') });
  return { ...outcome, key };
}

/** Compiles a submission's file, and reports the outcome. */
export async function compileSubmission(
  ports: CompilerPorts & Pick<Queues, 'submissions'>,
  message: unknown,
): Promise<void> {
  const { submission, kind, fileName, digest } = compileMessage.parse(message);
  const bytes = await ports.objects.get(objectKeys.upload(digest));
  if (!bytes || sha256(bytes) !== digest) throw new Error(`The upload ${digest} is missing or damaged.`);
  const compiled = await compileFile(ports, { kind, path: fileName, bytes });
  const outcome = 'refusal' in compiled ? compiled : { key: compiled.key };
  await ports.submissions.send([{ version: 1, type: 'compiled', submission, outcome }]);
}
