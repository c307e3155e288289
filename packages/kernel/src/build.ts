import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, parse, posix } from 'node:path';
import { fileURLToPath } from 'node:url';
import { assemble, type KernelLibrary } from './assemble.ts';
import { compileMethods } from './compiler.ts';
import { methodId } from './declaration.ts';
import type { SourceFile } from './method.ts';

const PACKAGE = fileURLToPath(new URL('..', import.meta.url));
const COMPILER_FILES = ['assemble', 'compiler', 'declaration', 'doc-comment', 'entry-source', 'range'].map(
  (name) => `src/${name}.ts`,
);

const readText = (path: string): string => readFileSync(join(PACKAGE, path), 'utf8').replaceAll('\r\n', '\n');

function sourcePaths(folder: string): string[] {
  return readdirSync(join(PACKAGE, folder), { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.ts') && !path.endsWith('.test.ts'))
    .map((path) => path.replaceAll('\\', '/'))
    .sort();
}

function writeAtomically(path: string, contents: string | Uint8Array): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.${process.pid}`, contents);
  renameSync(`${path}.${process.pid}`, path);
}

/** Hashes the texts, the library files that they reach and the compiler's settings: all that a module depends on. */
function inputsDigest(texts: readonly string[], library: KernelLibrary): string {
  const reached = new Set(['index.ts']);
  const follow = (text: string, folder: string): void => {
    for (const [, target] of text.matchAll(/from '([^']+)'/g)) {
      const path = `${target.startsWith('.') ? posix.join(folder, target) : target.replace(/^solverbench\/kernel\/?/, '')}.ts`;
      if (path in library) reached.add(path);
    }
  };
  for (const text of texts) follow(text, '');
  for (const path of reached) follow(library[path], posix.dirname(path));
  const inputs = [
    texts,
    [...reached].sort().map((path) => library[path]),
    [...COMPILER_FILES, 'package.json'].map(readText),
  ];
  return createHash('sha256').update(JSON.stringify(inputs)).digest('hex');
}

const isCurrent = (path: string, digest: string): boolean =>
  existsSync(path) && readFileSync(path, 'utf8').includes(digest);

async function buildSupportModule(library: KernelLibrary): Promise<void> {
  const entry = "export * from 'solverbench/kernel/support';";
  const output = join(PACKAGE, 'generated', 'support-module.ts');
  const inputs = inputsDigest([entry], library);
  if (isCurrent(output, inputs)) return;
  const { bytes } = await assemble({
    library,
    files: { 'entry.ts': entry },
    flags: ['-O3', '--noAssert', '--use', 'abort='],
  });
  const text = Buffer.from(bytes).toString('base64');
  writeAtomically(
    output,
    `// Generated from assembly/support.ts (${inputs}).\nexport const supportModule: string = '${text}';\n`,
  );
}

async function buildFamily(family: string, library: KernelLibrary, output: string): Promise<boolean> {
  const files: SourceFile[] = sourcePaths(`methods/${family}`).map((name) => {
    const path = `methods/${family}/${name}`;
    return { path, text: readText(path) };
  });
  const manifest = join(output, 'methods', `${family}.json`);
  const inputs = inputsDigest(
    files.flatMap(({ path, text }) => [path, text]),
    library,
  );
  if (isCurrent(manifest, inputs)) return false;
  const { bytes, methods } = await compileMethods({ family, files, library });
  const sources = Object.fromEntries(files.map((file) => [methodId(file), file.text]));
  writeAtomically(join(output, 'modules', `${family}.wasm`), bytes);
  writeAtomically(join(output, 'sources', `${family}.json`), JSON.stringify(sources));
  writeAtomically(manifest, JSON.stringify({ inputs, methods }));
  return true;
}

function removeStaleFamilies(families: readonly string[], output: string): void {
  for (const kind of ['methods', 'modules', 'sources']) {
    mkdirSync(join(output, kind), { recursive: true });
    for (const name of readdirSync(join(output, kind))) {
      if (!families.includes(parse(name).name.split('.')[0])) rmSync(join(output, kind, name), { force: true });
    }
  }
}

export function methodFamilies(): string[] {
  const paths = sourcePaths('methods');
  const ids = paths.map((path) => posix.basename(path));
  const repeated = ids.find((id, k) => ids.indexOf(id) !== k);
  if (repeated) throw new Error(`Two families have a method file named ${repeated}.`);
  return [...new Set(paths.map((path) => posix.dirname(path)))];
}

/** Compiles each of the families whose inputs changed into `output`, and calls `onBuilt` after each. */
export async function buildKernel(
  output: string,
  families: readonly string[],
  onBuilt: (family: string) => void,
): Promise<void> {
  const library = Object.fromEntries(sourcePaths('assembly').map((path) => [path, readText(`assembly/${path}`)]));
  removeStaleFamilies(methodFamilies(), output);
  writeAtomically(join(output, 'library.json'), JSON.stringify(library));
  await buildSupportModule(library);
  for (const family of families) if (await buildFamily(family, library, output)) onBuilt(family);
}
