import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { installationRoot } from '@solverbench/kernel/built-in';
import { buildSync } from 'esbuild';

/** Each is tens of megabytes, and only the local wiring or a compiler has a use for it. */
const LARGE_PACKAGES = ['assemblyscript', '@electric-sql/pglite'];

/** The folders that a source file reads at run time, below `installationRoot()`. A bundle with the file gets them. */
const DATA_READ_BY: Readonly<Record<string, readonly string[]>> = {
  'packages/kernel/src/built-in.ts': ['dist/kernel', 'datasets'],
  'functions/src/migration/index.ts': ['packages/platform/migrations'],
};

/** CommonJS dependencies call `require` for Node's own modules. */
const REQUIRE =
  "import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);";

/**
 * Builds `functions/src/NAME` into a folder that Lambda can run: `index.mjs`, a file for each `*-thread.ts` or
 * `*-process.ts` beside it, and the data that the code reads. `include` names large packages that this bundle does need.
 */
export function buildBundle(name: string, outdir: string, include: readonly string[] = []): void {
  const root = installationRoot();
  const source = join(root, 'functions', 'src', name);
  const { metafile } = buildSync({
    absWorkingDir: root,
    entryPoints: readdirSync(source)
      .filter((file) => file === 'index.ts' || /-(thread|process)\.ts$/.test(file))
      .map((file) => join(source, file)),
    outdir,
    outExtension: { '.js': '.mjs' },
    bundle: true,
    platform: 'node',
    target: 'node24',
    format: 'esm',
    mainFields: ['module', 'main'],
    banner: { js: REQUIRE },
    external: ['pg-native', ...LARGE_PACKAGES.filter((large) => !include.includes(large))],
    // Names and short lines stay, so that a stack trace can be read without a source map.
    minifyWhitespace: true,
    lineLimit: 200,
    metafile: true,
    logLevel: 'error',
  });
  const outputs = Object.values(metafile.outputs);
  for (const [file, folders] of Object.entries(DATA_READ_BY)) {
    if (!outputs.some(({ inputs }) => inputs[file]?.bytesInOutput)) continue;
    for (const folder of folders) cpSync(join(root, folder), join(outdir, folder), { recursive: true });
  }
}
