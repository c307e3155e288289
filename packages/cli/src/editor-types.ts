import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { KernelLibrary } from '@solverbench/kernel/compiler';
import { writeUserFile } from './user-files.ts';

export const TYPES_FOLDER = '.solverbench-types';

const SETTINGS = {
  compilerOptions: {
    target: 'esnext',
    module: 'preserve',
    strict: true,
    noEmit: true,
    noLib: true,
    skipLibCheck: true,
    experimentalDecorators: true,
    types: [],
    paths: { 'solverbench/kernel': ['./kernel/index.ts'], 'solverbench/kernel/*': ['./kernel/*'] },
  },
  files: ['assemblyscript.d.ts'],
  include: ['../*.ts'],
};

const toJson = (value: unknown) => `${JSON.stringify(value, null, 2)}\n`;

/** TypeScript knows no operator overloading, and would report a few other constructs of the library as errors. */
function forTypeScript(text: string): string {
  const indexer = /@inline\s+@operator\('\[\]'\)\s+\w+\(\w+: \w+\): (\w+)/g;
  return `// @ts-nocheck\n${text.replace(indexer, '[index: number]: $1;\n\n  $&')}`;
}

/** Gives an editor the kernel library's and AssemblyScript's types. False if the folder has a tsconfig.json of its own. */
export function writeEditorTypes(folder: string, library: KernelLibrary): boolean {
  const language = createRequire(import.meta.url).resolve('assemblyscript/std/assembly/index.d.ts');
  const kernel = Object.entries(library).map(([path, text]) => [`kernel/${path}`, forTypeScript(text)]);
  const files = [
    ['assemblyscript.d.ts', readFileSync(language, 'utf8')],
    ['tsconfig.json', toJson(SETTINGS)],
    ...kernel,
  ];
  for (const [name, text] of files) {
    const path = join(folder, TYPES_FOLDER, name);
    mkdirSync(dirname(path), { recursive: true });
    writeUserFile(path, text);
  }
  const settings = join(folder, 'tsconfig.json');
  if (existsSync(settings)) return readFileSync(settings, 'utf8').includes(TYPES_FOLDER);
  writeUserFile(settings, toJson({ extends: `./${TYPES_FOLDER}/tsconfig.json` }));
  return true;
}
