import { createHash } from 'node:crypto';
import { type Assembled, assemble, type KernelLibrary } from './assemble.ts';
import { readDeclaration, readParameters } from './declaration.ts';
import { entrySource } from './entry-source.ts';
import type { MethodInfo, SourceFile } from './method.ts';

export type { KernelLibrary } from './assemble.ts';

export interface CompileRequest {
  readonly family: string;
  readonly files: readonly SourceFile[];
  readonly library: KernelLibrary;
  /** Keeps index checks and function names, and makes a source map. The work of such a module is not comparable. */
  readonly debug?: boolean;
}

export interface CompiledMethods extends Assembled {
  readonly methods: readonly MethodInfo[];
}

const ABI_FLAGS = [
  ...['--importMemory', '--noExportMemory', '--zeroFilledMemory', '--exportStart', '_initialize'],
  ...['--use', 'abort=~lib/solverbench/kernel/status/abortWithReason'],
];
const RELEASE_FLAGS = ['-O3', '--noAssert'];
const DEBUG_FLAGS = ['--debug', '--sourceMap'];

/** Compiles method files into one module. Built-in families and single submitted files take this same path. */
export async function compileMethods({ family, files, library, debug }: CompileRequest): Promise<CompiledMethods> {
  // Files saved on Windows compile to the same bytes, with the same line numbers.
  const sources = files.map(({ path, text }) => ({ path, text: text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n') }));
  const declarations = sources.map((file) => readDeclaration(file, sources));
  const prefixOf = (id: string): string => (sources.length === 1 ? '' : `${id.replace(/\W/g, '_')}$`);
  const withCode = sources.flatMap((file, k) => (declarations[k].presetOf ? [] : [{ file, id: declarations[k].id }]));

  // The compiler sees neutral names, so that a file's name neither enters the module nor has to be an identifier.
  const entry = entrySource(
    withCode.map(({ file, id }, k) => ({
      importPath: `./method${k}`,
      exportPrefix: prefixOf(id),
      parameters: readParameters(file),
    })),
  );
  const assembled = await assemble({
    library,
    files: { 'entry.ts': entry, ...Object.fromEntries(withCode.map(({ file }, k) => [`method${k}.ts`, file.text])) },
    flags: [...ABI_FLAGS, ...(debug ? DEBUG_FLAGS : RELEASE_FLAGS)],
    displayPath: (path) => path.replace(/^method(\d+)\.ts$/, (_, k) => withCode[k].file.path),
  });
  const module = createHash('sha256').update(assembled.bytes).digest('hex');
  const methods = declarations.map((method) => ({
    ...method,
    family,
    module,
    exportPrefix: prefixOf(method.presetOf ?? method.id),
  }));
  return { ...assembled, methods };
}
