import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { PGlite } from '@electric-sql/pglite';
import { installationRoot } from '@solverbench/kernel/built-in';
import { FolderStore } from './folder-store.ts';

const engineBytes = () => readFileSync(new URL('./pglite.wasm', import.meta.resolve('@electric-sql/pglite')));

let engine: WebAssembly.Module | undefined;

/**
 * Compiles all of PostgreSQL now, with the quick compiler. V8's flags hold for the whole process, and once a worker has
 * turned that compiler off, each function compiled on demand would go through the optimiser: seconds for a few queries.
 */
function compileEngine(): WebAssembly.Module {
  const features = ['wasm-lazy-compilation', 'wasm-dynamic-tiering', 'wasm-tier-up'];
  setFlagsFromString('--liftoff');
  for (const feature of features) setFlagsFromString(`--no-${feature}`);
  const module = new WebAssembly.Module(engineBytes());
  for (const feature of features) setFlagsFromString(`--${feature}`);
  return module;
}

function start(dataDir?: string, loadDataDir?: Blob): Promise<PGlite> {
  engine ??= compileEngine();
  return PGlite.create({ dataDir, loadDataDir, pgliteWasmModule: engine });
}

/** An empty database as an archive, kept in `dist/database`, since unpacking one takes a fraction of `initdb`'s time. */
export async function emptyDatabase(): Promise<Uint8Array> {
  const templates = new FolderStore(join(installationRoot(), 'dist', 'database'));
  const key = `empty-${createHash('sha256').update(engineBytes()).digest('hex').slice(0, 16)}.tar.gz`;
  const kept = await templates.get(key);
  if (kept) return kept;
  const database = await start();
  const archive = new Uint8Array(await (await database.dumpDataDir('gzip')).arrayBuffer());
  await database.close();
  // The installation may be read-only, which only costs the next new database some time.
  await templates.put(key, archive).catch(() => {});
  return archive;
}

/** Opens the database in a folder that the caller has locked, or a new one in memory. */
export async function openPglite(folder?: string): Promise<PGlite> {
  const template = async () => new Blob([(await emptyDatabase()) as Uint8Array<ArrayBuffer>]);
  if (folder === undefined) return start(undefined, await template());
  if (!existsSync(folder)) {
    // It gets its name only when it is whole.
    const draft = `${folder}.draft`;
    await rm(draft, { recursive: true, force: true });
    await (await start(draft, await template())).close();
    await rename(draft, folder);
  }
  return start(folder);
}
