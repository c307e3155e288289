import { InputError } from '@solverbench/formats';
import type { MethodInfo } from '@solverbench/kernel';
import { loadBuiltInKernel } from '@solverbench/kernel/built-in';
import { readUserFile } from './user-files.ts';

export interface ResolvedMethod {
  readonly method: MethodInfo;
  readonly bytes: Uint8Array;
}

export function isMethodFile(reference: string): boolean {
  return reference.endsWith('.ts');
}

export function findBuiltIn(methods: readonly MethodInfo[], id: string): MethodInfo {
  const method = methods.find((candidate) => candidate.id === id.toLowerCase());
  if (method) return method;
  const near = methods.map((candidate) => candidate.id).filter((other) => other.includes(id) || id.includes(other));
  const hint = near.length > 0 && near.length <= 8 ? ` Did you mean ${near.join(', ')}?` : '';
  throw new InputError(`There is no method "${id}".${hint} "solverbench methods" lists them.`);
}

/** A built-in method by its id, or an AssemblyScript file, which is compiled. */
export async function resolveMethod(reference: string): Promise<ResolvedMethod> {
  const kernel = loadBuiltInKernel();
  if (!isMethodFile(reference)) {
    const method = findBuiltIn(kernel.methods, reference);
    return { method, bytes: kernel.module(method.module) as Uint8Array };
  }
  const text = readUserFile(reference, (bytes) => new TextDecoder().decode(bytes));
  const { compileMethods } = await import('@solverbench/kernel/compiler');
  const { methods, bytes } = await compileMethods({
    family: 'file',
    files: [{ path: reference, text }],
    library: kernel.library(),
  });
  return { method: methods[0], bytes };
}
