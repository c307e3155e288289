import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { KernelLibrary } from './assemble.ts';
import type { MethodInfo } from './method.ts';

/** The built-in methods, as the build left them. */
export interface BuiltInKernel {
  readonly methods: readonly MethodInfo[];
  /** The bytes of a family's module, or undefined if no family has this digest. */
  module(digest: string): Uint8Array | undefined;
  /** The text of a method's file. */
  source(id: string): string | undefined;
  /** What a method file is compiled against. */
  library(): KernelLibrary;
}

/** The nearest folder above this code that holds `dist/kernel`: a checkout, an installed package or a Lambda bundle. */
export function installationRoot(): string {
  for (let folder = dirname(fileURLToPath(import.meta.url)); ; folder = dirname(folder)) {
    if (existsSync(join(folder, 'dist', 'kernel'))) return folder;
    if (folder === dirname(folder)) throw new Error('The kernel is not built. Run "npm run build".');
  }
}

export function loadBuiltInKernel(folder: string = join(installationRoot(), 'dist', 'kernel')): BuiltInKernel {
  const readJson = <T>(...path: string[]): T => JSON.parse(readFileSync(join(folder, ...path), 'utf8'));
  const methods = readdirSync(join(folder, 'methods'))
    .filter((name) => name.endsWith('.json'))
    .flatMap((name) => readJson<{ methods: MethodInfo[] }>('methods', name).methods)
    .sort((a, b) => (a.id < b.id ? -1 : 1));
  let library: KernelLibrary | undefined;
  return {
    methods,
    module(digest) {
      const method = methods.find(({ module }) => module === digest);
      return method && readFileSync(join(folder, 'modules', `${method.family}.wasm`));
    },
    source(id) {
      const method = methods.find((candidate) => candidate.id === id);
      return method && readJson<Record<string, string>>('sources', `${method.family}.json`)[id];
    },
    library: () => (library ??= readJson<KernelLibrary>('library.json')),
  };
}
