import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, vi } from 'vitest';
import { openSession } from '../../packages/cli/src/local/session.ts';
import { fetched, uploaded } from './datasets.ts';

/** The board of a suite on `uploaded` and `fetched`, from the local wiring with an empty home and database. */
export async function localBoard(suite, { databaseUrl, collectionUrl }) {
  const home = mkdtempSync(join(tmpdir(), 'solverbench-home-'));
  vi.stubEnv('SOLVERBENCH_HOME', home);
  vi.stubEnv('SOLVERBENCH_COLLECTION_URL', collectionUrl);
  vi.stubEnv('DATABASE_URL', databaseUrl);
  const session = await openSession({ workers: 1, needsDatabase: true, onError: console.error }).finally(
    vi.unstubAllEnvs,
  );
  onTestFinished(() => session.close().then(() => rmSync(home, { recursive: true })));

  async function post(path, body, type = 'application/json') {
    const headers = { authorization: `Bearer ${session.token}`, 'content-type': type };
    const response = await session.app.request(`/api/v1/${path}`, { method: 'POST', headers, body });
    expect(response.ok, await response.text()).toBe(true);
    await vi.waitUntil(session.isIdle, { timeout: 100_000 });
  }

  await post(`datasets?name=${uploaded.name}`, uploaded.bytes, 'application/octet-stream');
  await post('datasets/fetches', JSON.stringify({ name: fetched.name }));
  await post('runs', JSON.stringify({ suite }));
  return (await session.app.request(`/api/v1/boards/${suite.name}`)).json();
}
