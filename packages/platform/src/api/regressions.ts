import { z } from '@hono/zod-openapi';
import { compareRuns, METRICS, VERDICTS } from '@solverbench/analysis';
import { atomFeed } from '../alerts/atom.ts';
import { readDocument } from '../documents.ts';
import { idSchema } from '../messages.ts';
import { objectKeys } from '../object-keys.ts';
import { acceptRegression } from '../regressions/accept.ts';
import { measureRun } from '../regressions/measure.ts';
import { cellNameSchema, measurementsSchema } from '../regressions/measurements.ts';
import { listHistory, listRegressions, type Regression, readRegression } from '../regressions/read.ts';
import { history, regressions } from '../regressions/schema.ts';
import { releaseSchema } from '../releases/release.ts';
import { lineSchema } from '../validation.ts';
import type { Api } from './access.ts';
import { answers, idParams, jsonBody, numberedPageQuery, pageSchema, sendDocument, toPage } from './routing.ts';

const ATOM = 'application/atom+xml';

const figure = z.union([z.number(), z.string(), z.null()]);
const findingSchema = cellNameSchema.extend({ metric: z.enum(METRICS), before: figure, after: figure });
const findings = z.array(findingSchema);

const recordSchema = findingSchema.extend({
  sequence: z.int(),
  schedule: idSchema,
  run: idSchema.describe('Where it first appeared.'),
  release: z.union([releaseSchema, z.null()]),
  note: z.string().nullable(),
});

const regressionSchema = recordSchema
  .extend({
    id: idSchema,
    status: z.enum(regressions.status.enumValues),
    seeds: z.array(z.int()),
    drift: z.boolean().describe('Whether it took more than one run to cross the threshold.'),
    openedAt: z.iso.datetime(),
    closedAt: z.iso.datetime().nullable(),
    acceptedBy: z.string().nullable(),
    alert: z.object({
      status: z.enum(regressions.alertStatus.enumValues),
      attempts: z.int(),
      error: z.string().nullable(),
    }),
  })
  .meta({ id: 'Regression' });

const comparisonSchema = z.object({
  ...{ verdict: z.enum(VERDICTS), threshold: z.number(), compared: z.int() },
  ...{ regressions: findings, improvements: findings, notices: findings },
  ...{ added: z.array(cellNameSchema), missing: z.array(cellNameSchema) },
  incomparable: z.array(cellNameSchema.extend({ reason: z.string() })),
});

const findingQuery = numberedPageQuery.extend({
  schedule: idSchema.optional(),
  entry: lineSchema.optional(),
  dataset: lineSchema.optional(),
});

const sequenceOf = ({ sequence }: { sequence: number }) => sequence;

function addComparisonRoutes({ app, platform }: Api): void {
  app.openapi(
    {
      method: 'get',
      path: '/runs/{id}/measurements',
      summary: 'All that a comparison needs of a finished run',
      request: { params: idParams },
      responses: answers('It is also a baseline file.', measurementsSchema),
    },
    async (c) => c.json(await measureRun(platform, c.req.valid('param').id)),
  );

  app.openapi(
    {
      method: 'get',
      path: '/runs/{id}/comparison',
      summary: "Compare a run with the run `base`, or a scheduled run with its schedule's baseline of the day",
      request: { params: idParams, query: z.object({ base: idSchema.optional() }) },
      responses: answers('The comparison.', comparisonSchema),
    },
    async (c) => {
      const [{ id }, { base }] = [c.req.valid('param'), c.req.valid('query')];
      const ifMissing = `No schedule has reviewed a run "${id}", so it has no baseline. Name one with ?base=RUN.`;
      if (!base) return sendDocument(c, platform.objects, objectKeys.runComparison(id), ifMissing);
      return c.json(compareRuns((await measureRun(platform, base)).cells, (await measureRun(platform, id)).cells));
    },
  );

  app.openapi(
    {
      method: 'get',
      path: '/history',
      summary: 'List what changed from each scheduled run to the next, newest first',
      request: { query: findingQuery },
      responses: answers(
        'A page of changes.',
        pageSchema(recordSchema.extend({ kind: z.enum(history.kind.enumValues), time: z.iso.datetime() })),
      ),
    },
    async (c) => {
      const { limit, ...query } = c.req.valid('query');
      return c.json(toPage(await listHistory(platform.db, { ...query, limit: limit + 1 }), limit, sequenceOf));
    },
  );
}

export function addRegressionRoutes(api: Api): void {
  const { app, platform, guard } = api;
  app.openapi(
    {
      method: 'get',
      path: '/regressions',
      summary: 'List the regressions that schedules have found, newest first',
      request: { query: findingQuery.extend({ status: regressionSchema.shape.status.optional() }) },
      responses: answers('A page of regressions.', pageSchema(regressionSchema)),
    },
    async (c) => {
      const { limit, ...query } = c.req.valid('query');
      return c.json(toPage(await listRegressions(platform.db, { ...query, limit: limit + 1 }), limit, sequenceOf));
    },
  );

  app.openapi(
    {
      method: 'get',
      path: '/regressions.atom',
      summary: 'The newest regressions',
      responses: answers('A feed.', ATOM),
    },
    async (c) => {
      const newest = await readDocument<Regression[]>(platform.objects, objectKeys.feed);
      return c.body(atomFeed(newest ?? []), 200, { 'content-type': `${ATOM}; charset=utf-8` });
    },
  );

  app.openapi(
    {
      method: 'get',
      path: '/regressions/{id}',
      summary: 'A regression and the state of its alert',
      request: { params: idParams },
      responses: answers('The regression.', regressionSchema),
    },
    async (c) => c.json(await readRegression(platform.db, c.req.valid('param').id)),
  );

  app.openapi(
    {
      method: 'post',
      path: '/regressions/{id}/acceptance',
      summary: "Accept a change, which moves the baseline of the regression's entry on its dataset",
      ...guard('admin', 1),
      request: { params: idParams, body: jsonBody(z.strictObject({ note: lineSchema.trim().min(1) })) },
      responses: answers('The regressions that this settled.', z.object({ items: z.array(regressionSchema) })),
    },
    async (c) => {
      const acceptance = { ...c.req.valid('json'), by: c.get('bearer').name };
      return c.json({ items: await acceptRegression(platform, c.req.valid('param').id, acceptance) });
    },
  );

  addComparisonRoutes(api);
}
