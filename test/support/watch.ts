import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { createApp, migrate } from '@solverbench/platform';
import { drizzle } from 'drizzle-orm/pglite';
import { Api } from '../../packages/cli/src/client/api.ts';
import { FolderStore } from '../../packages/cli/src/local/folder-store.ts';
import { localBeat } from '../../packages/cli/src/local/heartbeat.ts';
import { startLocalPlatform } from '../../packages/cli/src/local/local-platform.ts';
import { openPglite } from '../../packages/cli/src/local/pglite.ts';

export const DAY_MINUTES = 24 * 60;

/** A webhook on loopback. It answers with `status`, and keeps each request with the status that it got. */
export async function startWebhook() {
  const server = createServer(async (request, response) => {
    webhook.requests.push({ headers: request.headers, body: await text(request), status: webhook.status });
    response.writeHead(webhook.status).end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const secret = `whsec_${btoa('a secret that only tests use')}`;
  const url = `http://127.0.0.1:${server.address().port}/alerts`;
  const webhook = {
    status: 204,
    requests: [],
    secret,
    environment: { SOLVERBENCH_WEBHOOK_URL: url, SOLVERBENCH_WEBHOOK_SECRET: secret },
    stop: () => server.close().closeAllConnections(),
  };
  return webhook;
}

/** What `serve` wires together, with a loopback webhook and a clock that starts at 2030 and moves only when told. */
export async function startWatch() {
  const folder = mkdtempSync(join(tmpdir(), 'solverbench-watch-'));
  const [client, webhook] = await Promise.all([openPglite(), startWebhook()]);
  const db = drizzle(client);
  await migrate(db);
  const errors = [];
  const onError = (error) => errors.push(error);
  const { platform, isIdle, stop } = startLocalPlatform({ objects: new FolderStore(folder), db, workers: 1, onError });
  const clock = { time: Date.UTC(2030, 0, 1), now: () => new Date(clock.time) };
  platform.clock = clock;
  const app = createApp(platform, { operatorToken: 'operator' });
  const beat = localBeat(platform, { fires: true, environment: webhook.environment });

  /** Moves the clock, and beats until that sets no more work going. */
  async function pass(minutes) {
    clock.time += 60_000 * minutes;
    // Work may end within the beat that began it, so it takes a quiet beat for each stage of a tick.
    for (let quiet = 0; quiet < 3; quiet++) {
      await beat();
      for (; !isIdle(); quiet = 0) await sleep(5);
    }
    if (errors.length > 0) throw errors[0];
  }

  return {
    platform,
    clock,
    webhook,
    app,
    api: new Api(async (path, init) => app.request(path, init), 'operator'),
    beat,
    pass,
    async stop() {
      webhook.stop();
      await stop();
      await client.close();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
