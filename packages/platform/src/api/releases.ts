import { z } from '@hono/zod-openapi';
import { idSchema } from '../messages.ts';
import { releaseSchema } from '../releases/release.ts';
import { listReleases, rerunRelease } from '../releases/rerun.ts';
import { suiteReferenceSchema } from '../runs/create.ts';
import type { Api } from './access.ts';
import { answers, idParams, jsonBody, numberedPageQuery, pageSchema, toPage } from './routing.ts';
import { runSchema } from './runs.ts';

const summarySchema = releaseSchema
  .pick({ kernel: true, commit: true })
  .extend({ sequence: z.int(), firstRun: idSchema, firstSeenAt: z.iso.datetime(), runs: z.int() });

export function addReleaseRoutes({ app, platform, guard }: Api): void {
  app.openapi(
    {
      method: 'get',
      path: '/releases',
      summary: 'List the releases that runs have recorded, newest first',
      request: { query: numberedPageQuery },
      responses: answers('A page of releases.', pageSchema(summarySchema)),
    },
    async (c) => {
      const { limit, after = Infinity } = c.req.valid('query');
      const older = (await listReleases(platform.db)).filter(({ sequence }) => sequence < after);
      return c.json(toPage(older, limit, ({ sequence }) => sequence));
    },
  );

  app.openapi(
    {
      method: 'post',
      path: '/releases/{id}/runs',
      summary: "Run a suite on a release's stored modules. The id is the start of its kernel's digest or of its commit",
      ...guard('admin', 4),
      request: { params: idParams, body: jsonBody(z.strictObject({ suite: suiteReferenceSchema })) },
      responses: answers('The run, which has no board.', runSchema, 202),
    },
    async (c) => c.json(await rerunRelease(platform, c.req.valid('param').id, c.req.valid('json').suite), 202),
  );
}
