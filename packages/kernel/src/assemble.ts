import { MethodSourceError } from './method.ts';

/** The kernel library's sources, by their paths below `solverbench/kernel/`. */
export type KernelLibrary = Readonly<Record<string, string>>;

export interface AssembleRequest {
  readonly library: KernelLibrary;
  /** By path. `entry.ts` is the entry. */
  readonly files: Readonly<Record<string, string>>;
  readonly flags: readonly string[];
  /** Turns a path of `files` into the one that error messages show. */
  readonly displayPath?: (path: string) => string;
}

export interface Assembled {
  readonly bytes: Uint8Array;
  readonly sourceMap: string | undefined;
}

const LIBRARY_FOLDER = 'node_modules/solverbench/kernel/';
const ERROR_CATEGORY = 3;

/** Runs the AssemblyScript compiler on files in memory. It reads nothing from disk. */
export async function assemble({
  library,
  files,
  flags,
  displayPath = (path) => path,
}: AssembleRequest): Promise<Assembled> {
  // Loading the compiler takes seconds, so only those who compile pay for it.
  const { main } = await import('assemblyscript/asc');
  const sources = new Map(Object.entries(files));
  for (const [path, text] of Object.entries(library)) sources.set(LIBRARY_FOLDER + path, text);
  const outputs = new Map<string, Uint8Array | string>();
  const errors: string[] = [];

  const { error } = await main(
    ['entry.ts', '--outFile', 'module.wasm', '--runtime', 'stub', '--enable', 'simd', ...flags],
    {
      readFile: (path) => sources.get(path.replaceAll('\\', '/')) ?? null,
      writeFile: (path, contents) => void outputs.set(path, contents),
      listFiles: () => [],
      reportDiagnostic: ({ category, message, range }) => {
        if (category !== ERROR_CATEGORY) return;
        if (!range) return void errors.push(message);
        const path = range.source.normalizedPath;
        const lines = (sources.get(path.replace('~lib/', 'node_modules/')) ?? '').slice(0, range.start).split('\n');
        const column = (lines.at(-1) ?? '').length + 1;
        errors.push(`${displayPath(path)}:${lines.length}:${column}: ${message}`);
      },
    },
  );
  if (error) throw new MethodSourceError(errors.join('\n') || error.message);
  return {
    bytes: outputs.get('module.wasm') as Uint8Array,
    sourceMap: outputs.get('module.wasm.map') as string | undefined,
  };
}
