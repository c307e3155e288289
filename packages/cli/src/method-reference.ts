import { InputError } from '@solverbench/formats';
import type { MethodInfo } from '@solverbench/kernel';
import { loadBuiltInKernel } from '@solverbench/kernel/built-in';

export interface ResolvedMethod {
  readonly method: MethodInfo;
  readonly bytes: Uint8Array;
  /** Of a debug build. */
  readonly sourceMap?: string;
}

export function isMethodFile(reference: string): boolean {
  return /\.(ts|wasm)$/i.test(reference);
}

export function findBuiltIn(methods: readonly MethodInfo[], id: string): MethodInfo {
  const method = methods.find((candidate) => candidate.id === id.toLowerCase());
  if (method) return method;
  if (/\.\w+$/.test(id)) throw new InputError(`${id} cannot be run: a method file is AssemblyScript (.ts) or a .wasm.`);
  const near = methods.map((candidate) => candidate.id).filter((other) => other.includes(id) || id.includes(other));
  const hint = near.length > 0 && near.length <= 8 ? ` Did you mean ${near.join(', ')}?` : '';
  throw new InputError(`There is no method "${id}".${hint} "solverbench methods" lists them.`);
}

/** A built-in method by its id, an AssemblyScript file, which is compiled, or a module. */
export async function resolveMethod(reference: string, { debug = false } = {}): Promise<ResolvedMethod> {
  const kernel = loadBuiltInKernel();
  if (debug && !/\.ts$/i.test(reference)) throw new InputError('--debug needs a method given as a .ts file.');
  if (!isMethodFile(reference)) {
    const method = findBuiltIn(kernel.methods, reference);
    return { method, bytes: kernel.module(method.module) as Uint8Array };
  }
  const { compileMethodFile } = await import('./method-file.ts');
  return compileMethodFile(kernel, reference, debug);
}
