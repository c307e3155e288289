import { basename } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Worker } from 'node:worker_threads';
import { type LoadedModule, loadModule, ModuleError, requireMethod } from '@solverbench/engine';
import { InputError } from '@solverbench/formats';
import { type MethodInfo, MethodSourceError, readDeclaration } from '@solverbench/kernel';
import { compileMethods, type KernelLibrary } from '@solverbench/kernel/compiler';
import { findClass, problemClasses } from '@solverbench/problems';
import { reasonOf } from '../../errors.ts';
import { SUBMISSION_LIMITS } from '../limits.ts';
import type { CompiledMethod, CompileJob, CompileOutcome, CompileRefusal } from './protocol.ts';

const FAMILY = 'submitted';
const DECLARATION_SECTION = 'solverbench';
const LONGEST_TITLE = 200;
const ENTRY_FILE = 'entry.ts:';
const SOLVER_MEMBERS =
  'constructor(problem: Problem, parameters: Parameters if it declares them), step(): Status and answer(): Vector';
const IMPORT_ADVICE = ' There is no Math.random, console or clock: use problem.random and counter().';

/** V8's own limits leave out native memory, and a busy main thread would not notice that its parent is gone. */
const WATCHDOG = `
  const parent = process.ppid;
  setInterval(() => {
    const isTooLarge = process.memoryUsage.rss() > require('node:worker_threads').workerData * 2 ** 20;
    if (isTooLarge || process.ppid !== parent) process.kill(process.pid, 'SIGKILL');
  }, 100);`;

/** An inlined check would report the library's line, and leave no trace of its caller's. */
function withoutInlinedChecks(library: KernelLibrary): KernelLibrary {
  const keepCalls = (text: string) => (text.includes('assert(') ? text.replace(/@inline$/gm, '') : text);
  return Object.fromEntries(Object.entries(library).map(([path, text]) => [path, keepCalls(text)]));
}

/** Optimises every function now, where that can be ended: a worker thread cannot be while V8 compiles for it. */
async function loadEagerly(bytes: Uint8Array): Promise<LoadedModule> {
  const features = ['liftoff', 'wasm-lazy-compilation'];
  for (const feature of features) setFlagsFromString(`--no-${feature}`);
  try {
    return await loadModule(bytes);
  } finally {
    for (const feature of features) setFlagsFromString(`--${feature}`);
  }
}

/** A module that declares nothing is tried on every class, the general ones first. */
function declaredMethod(path: string, { plain, digest }: LoadedModule): MethodInfo {
  const [section] = WebAssembly.Module.customSections(plain, DECLARATION_SECTION);
  if (section?.byteLength > SUBMISSION_LIMITS.sourceBytes)
    throw new InputError(`The section ${DECLARATION_SECTION} has more than ${SUBMISSION_LIMITS.sourceBytes} bytes.`);
  const ordered = problemClasses.toSorted((a, b) => (a.fallbackOrder ?? 1e9) - (b.fallbackOrder ?? 1e9));
  const text = section ? new TextDecoder().decode(section) : `/** @classes ${ordered.map(({ id }) => id).join(' ')} */`;
  const declaration = readDeclaration({ path, text });
  const id = basename(path).replace(/\.wasm$/i, '');
  return { ...declaration, id, family: FAMILY, module: digest, exportPrefix: '' };
}

async function build(job: CompileJob): Promise<Partial<CompiledMethod> & { bytes: Uint8Array }> {
  if (job.kind === 'module') return { bytes: job.bytes };
  const library = job.debug ? withoutInlinedChecks(job.library) : job.library;
  const { methods, bytes, sourceMap } = await compileMethods({ ...job, family: FAMILY, library });
  return { method: methods[0], bytes, sourceMap };
}

/** An error in the generated entry file means that the author's class does not fit it. */
function inAuthorsTerms(message: string, path: string): string {
  const lines = message.split('\n');
  const own = lines.filter((line) => !line.startsWith(ENTRY_FILE) || line.startsWith(path));
  if (own.length > 0) return own.join('\n');
  const cause = lines[0].replace(/^\S+ /, '').replace(/method0\/| 'method0'/, '');
  return `${path}: ${cause}\nA method exports a class Solver with ${SOLVER_MEMBERS}.`;
}

async function compileAndValidate(job: CompileJob): Promise<CompileOutcome> {
  let stage: CompileRefusal['stage'] = 'compiled';
  const path = job.kind === 'module' ? job.path : job.files[0].path;
  try {
    const built = await build(job);
    // Source can declare imports and use any instruction, so its module is checked like any other.
    stage = 'validated';
    const module = await loadEagerly(built.bytes);
    const method = built.method ?? declaredMethod(path, module);
    requireMethod(module, method.exportPrefix);
    for (const id of method.classes) findClass(id);
    if (method.parameters.length > SUBMISSION_LIMITS.parameters)
      throw new InputError(`A method may have at most ${SUBMISSION_LIMITS.parameters} parameters.`);
    return { ...built, method: { ...method, title: method.title.slice(0, LONGEST_TITLE) } };
  } catch (error) {
    if (error instanceof MethodSourceError)
      return { stage, refusal: inAuthorsTerms(error.message, path), isFinal: true };
    const isFinal = error instanceof ModuleError || error instanceof InputError;
    const cause = isFinal ? reasonOf(error) : `the compiler failed: ${reasonOf(error)}`;
    const advice = /imports "env\.(seed|console|trace|Date|performance)/.test(cause) ? IMPORT_ADVICE : '';
    return { stage, refusal: `${path}: ${cause}${advice}`, isFinal };
  }
}

/** The whole program of a `Compiler`'s process, whose one argument is its cap in MiB. */
export function serveCompiler(): void {
  new Worker(WATCHDOG, { eval: true, execArgv: [], workerData: Number(process.argv[2]) }).unref();
  process.on('message', async (job: CompileJob) => process.send?.(await compileAndValidate(job)));
}
