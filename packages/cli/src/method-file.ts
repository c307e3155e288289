import { join } from 'node:path';
import { InputError } from '@solverbench/formats';
import type { BuiltInKernel } from '@solverbench/kernel/built-in';
import {
  type CompiledMethod,
  checkSize,
  compileFile,
  type MethodFile,
  sourceText,
} from '@solverbench/platform/compiler';
import { localCompiler } from './local/compiler.ts';
import { FolderStore } from './local/folder-store.ts';
import { homeFolder } from './local/home.ts';
import { readUserFile } from './user-files.ts';

const compiler = localCompiler();

export function readMethodFile(path: string): MethodFile {
  return readUserFile(path, (bytes) => {
    if (!/\.wasm$/i.test(path)) return { kind: 'source', path, bytes: Buffer.from(sourceText(bytes)) };
    checkSize('module', bytes.length);
    return { kind: 'module', path, bytes };
  });
}

/** Compiles as a submission would be, and keeps the outcome in the home folder, where a local submission finds it too. */
export async function compileMethodFile(kernel: BuiltInKernel, path: string, debug: boolean): Promise<CompiledMethod> {
  const store = new FolderStore(join(homeFolder(), 'objects'));
  // A home folder that cannot be used only costs time.
  const objects = {
    get: (key: string) => store.get(key).catch(() => undefined),
    put: (key: string, bytes: Uint8Array) => store.put(key, bytes).catch(() => {}),
  };
  const outcome = await compileFile({ objects, kernel, compiler }, { ...readMethodFile(path), debug });
  if ('refusal' in outcome) throw new InputError(outcome.refusal);
  return outcome;
}
