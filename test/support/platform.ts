import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { createApp, ingest, migrate, planRun } from '@solverbench/platform';
import { CellRunner, workOnCells } from '@solverbench/platform/worker';
import { drizzle } from 'drizzle-orm/pglite';
import { FolderStore } from '../../packages/cli/src/local/folder-store.ts';
import { openPglite } from '../../packages/cli/src/local/pglite.ts';
import { scratchFolder } from './command-line.ts';
import { kernel } from './methods.ts';

export const THREAD_FILE = new URL('../../packages/cli/src/local/cell-worker.ts', import.meta.url);
export const OPERATOR_TOKEN = 'operator-token';

/** Call it at the top of a test file. It gives a maker of folders that are removed when the file ends. */
export function useScratch() {
  const root = scratchFolder();
  return () => mkdtempSync(join(root, 'x'));
}

/** A queue whose messages wait until the test takes them. */
function heldQueue() {
  const held = [];
  return { send: async (messages) => held.push(...structuredClone(messages)), take: () => held.splice(0) };
}

export async function memoryDatabase() {
  const db = drizzle(await openPglite());
  await migrate(db);
  return db;
}

/** The real platform, except that the test delivers the messages and sets the clock. */
export function steppedPlatform(folder, db) {
  const clock = { time: Date.UTC(2030, 0, 1), now: () => new Date(clock.time) };
  const names = ['plans', 'cells', 'results', 'fetches', 'submissions', 'compiles', 'trials'];
  const queues = Object.fromEntries(names.map((name) => [name, heldQueue()]));
  const platform = { objects: new FolderStore(folder), db, queues, kernel, clock };
  const app = createApp(platform, { operatorToken: OPERATOR_TOKEN });
  const runner = new CellRunner(THREAD_FILE);
  const worker = { objects: platform.objects, results: queues.results, runner };

  const send = (method, path, body, token = OPERATOR_TOKEN) => {
    const isBytes = body instanceof Uint8Array;
    const headers = {
      'content-type': isBytes ? 'application/octet-stream' : 'application/json',
      ...(token && { authorization: `Bearer ${token}` }),
    };
    return app.request(`/api/v1${path}`, { method, headers, body: isBytes ? body : JSON.stringify(body) });
  };
  const plan = async () => {
    for (const message of queues.plans.take()) await planRun(platform, message);
    return queues.cells.take();
  };
  const work = async (messages, changes = {}, options = {}) => {
    for (const message of messages) await workOnCells({ ...worker, ...changes }, message, options);
    return queues.results.take();
  };
  const get = async (path) => (await app.request(`/api/v1${path}`)).json();
  const start = async (request) => (await send('POST', '/runs', request)).json();
  const complete = async (request, changes = {}) => {
    const { id, detail } = await start(request);
    if (!id) throw new Error(detail);
    await ingest(platform, await work(await plan(), changes));
    return get(`/runs/${id}`);
  };
  return { platform, app, runner, send, get, start, plan, work, complete };
}
