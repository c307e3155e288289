import { z } from '@hono/zod-openapi';
import { CLAIM_RULE, VERDICTS } from '@solverbench/analysis/claim-rule';
import { SIZES } from '../claims/paper.ts';
import { paperIds } from '../claims/papers.ts';
import { readPaperReport } from '../claims/publish.ts';
import { idSchema } from '../messages.ts';
import { objectKeys } from '../object-keys.ts';
import { createClaimsRun } from '../runs/create.ts';
import type { Api } from './access.ts';
import {
  answers,
  idParams,
  jsonBody,
  numberedPageQuery,
  pageOf,
  pageQuery,
  pageSchema,
  sendDocument,
  toPage,
} from './routing.ts';
import { runSchema } from './runs.ts';

const [text, number] = [z.string(), z.number()];

const claimSchema = z
  .object({
    ...{ paper: text, source: text, method: text, label: text, problem: text, metric: text },
    type: z.enum(['figure', 'ordering']),
    published: z.union([number, text]),
    measured: z.union([number, text, z.null()]),
    spread: z.object({ mean: number, min: number, max: number, runs: z.int() }).nullable(),
    verdict: z.enum(VERDICTS),
    reason: text.nullable(),
    note: text.nullable(),
    cells: z.array(text),
  })
  .meta({ id: 'Claim' });

const paperSchema = z.object({
  ...{ id: text, title: text, summary: text, authors: z.array(text), modules: z.array(text) },
  ...{ venue: text.nullable(), year: z.int().nullable(), doi: text.optional() },
  ...{ size: z.enum(SIZES).nullable(), run: text.nullable(), publishedAt: z.iso.datetime().nullable() },
  verdicts: z.record(z.enum(VERDICTS), z.int()),
});

const reportSchema = paperSchema.extend({ claims: z.array(claimSchema) }).meta({ id: 'PaperReport' });

function addPaperRoutes({ app, platform: { objects } }: Api): void {
  app.openapi(
    {
      method: 'get',
      path: '/papers',
      summary: 'List the papers, with the count of each verdict',
      request: { query: pageQuery },
      responses: answers('A page of papers.', pageSchema(paperSchema)),
    },
    async (c) => {
      const { items, next } = pageOf(paperIds(), c.req.valid('query'), (id) => id);
      const reports = await Promise.all(items.map((id) => readPaperReport(objects, id)));
      return c.json({ items: reports.map(({ claims, ...paper }) => paper), next });
    },
  );

  app.openapi(
    {
      method: 'get',
      path: '/papers/{id}',
      summary: "A paper's claims, published beside measured",
      request: { params: idParams },
      responses: answers('The latest report, and the rule behind its verdicts.', reportSchema.extend({ rule: text })),
    },
    async (c) => c.json({ ...(await readPaperReport(objects, c.req.valid('param').id)), rule: CLAIM_RULE }),
  );
}

export function addClaimRoutes(api: Api): void {
  const { app, platform, guard } = api;
  addPaperRoutes(api);
  app.openapi(
    {
      method: 'get',
      path: '/claims',
      summary: 'List the claims of all papers, or of one',
      request: {
        query: numberedPageQuery.extend({ paper: idSchema.optional(), verdict: z.enum(VERDICTS).optional() }),
      },
      responses: answers('A page of claims.', pageSchema(claimSchema)),
    },
    async (c) => {
      const { paper, verdict, limit, after = 0 } = c.req.valid('query');
      const reports = await Promise.all(
        (paper ? [paper] : paperIds()).map((id) => readPaperReport(platform.objects, id)),
      );
      const claims = reports
        .flatMap((report) => report.claims)
        .filter((claim) => !verdict || claim.verdict === verdict);
      return c.json(toPage(claims.slice(after, after + limit + 1), limit, () => after + limit));
    },
  );

  app.openapi(
    {
      method: 'post',
      path: '/claims',
      summary: "Rerun a paper's claims",
      ...guard('admin', 1),
      request: { body: jsonBody(z.strictObject({ paper: idSchema, size: z.enum(SIZES).default('quick') })) },
      responses: answers('The run. When it ends, its report is at /runs/{id}/claims.', runSchema, 202),
    },
    async (c) => {
      const { paper, size } = c.req.valid('json');
      return c.json(await createClaimsRun(platform, paper, size), 202);
    },
  );

  app.openapi(
    {
      method: 'get',
      path: '/runs/{id}/claims',
      summary: 'The report of a run of claims',
      request: { params: idParams },
      responses: answers('The report.', reportSchema),
    },
    (c) => {
      const { id } = c.req.valid('param');
      return sendDocument(c, platform.objects, objectKeys.runClaims(id), `The run "${id}" has no report of claims.`);
    },
  );
}
