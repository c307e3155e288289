import { z } from '@hono/zod-openapi';
import { digestSchema, idSchema } from '../messages.ts';
import { listSubmissions, readSource, readSubmission } from '../submissions/read.ts';
import { receiveSubmission, withdrawSubmission } from '../submissions/receive.ts';
import { submissionRequestSchema } from '../submissions/request.ts';
import { STAGES, submissions } from '../submissions/schema.ts';
import type { Api } from './access.ts';
import { standingSchema, submittedSchema } from './boards.ts';
import { answers, idParams, jsonBody, numberedPageQuery, pageSchema, toPage } from './routing.ts';

/** A module at its cap, in base64. */
const BODY_MIB = 12;

const [text, time, stage] = [z.string(), z.iso.datetime(), z.enum(STAGES)];
const status = z.enum(submissions.status.enumValues);
const parameters = z.record(text, z.union([z.number(), z.boolean(), text]));

const summarySchema = submittedSchema.omit({ flag: true }).extend({
  ...{ sequence: z.int(), owner: text, board: idSchema, name: text, digest: digestSchema, status, stage },
  reason: text.nullable(),
  supersedes: z.array(idSchema),
  entries: z.array(z.object({ name: text, parameters, flag: text.nullable() })),
  runs: z.object({ board: text, conformance: text, cells: text, audit: text }).partial(),
  createdAt: time,
  finishedAt: time.nullable(),
});

const submissionSchema = summarySchema
  .extend({
    log: z.array(z.object({ stage, time, text })),
    progress: z.object({ done: z.int(), total: z.int() }).nullable(),
    standings: z.array(standingSchema),
    ranked: z.int().nullable(),
  })
  .meta({ id: 'Submission' });

function addWritingRoutes({ app, platform, guard }: Api): void {
  app.openapi(
    {
      method: 'post',
      path: '/submissions',
      summary: 'Submit parameters, a source file or a module to a board',
      ...guard('submitter', BODY_MIB),
      request: { body: jsonBody(submissionRequestSchema) },
      responses: {
        ...answers('The same thing was sent before.', submissionSchema),
        ...answers('The new submission.', submissionSchema, 202),
      },
    },
    async (c) => {
      const { id, isNew } = await receiveSubmission(platform, c.get('bearer'), c.req.valid('json'));
      return c.json(await readSubmission(platform, id), isNew ? 202 : 200, { location: `${c.req.path}/${id}` });
    },
  );

  app.openapi(
    {
      method: 'delete',
      path: '/submissions/{id}',
      summary: "Withdraw one's own submission",
      ...guard('submitter', 1),
      request: { params: idParams },
      responses: answers('The submission.', submissionSchema),
    },
    async (c) => {
      const { id } = c.req.valid('param');
      await withdrawSubmission(platform, c.get('bearer'), id);
      return c.json(await readSubmission(platform, id));
    },
  );
}

export function addSubmissionRoutes(api: Api): void {
  const { app, platform } = api;
  app.openapi(
    {
      method: 'get',
      path: '/submissions',
      summary: 'List the submissions, newest first',
      request: { query: numberedPageQuery.extend({ board: idSchema.optional(), status: status.optional() }) },
      responses: answers('A page of submissions.', pageSchema(summarySchema)),
    },
    async (c) => {
      const { limit, ...filters } = c.req.valid('query');
      const found = await listSubmissions(platform.db, { ...filters, limit: limit + 1 });
      return c.json(toPage(found, limit, ({ sequence }) => sequence));
    },
  );

  app.openapi(
    {
      method: 'get',
      path: '/submissions/{id}',
      summary: 'A submission with its log, its progress and its ranks',
      request: { params: idParams },
      responses: answers('The submission.', submissionSchema),
    },
    async (c) => c.json(await readSubmission(platform, c.req.valid('param').id)),
  );

  app.openapi(
    {
      method: 'get',
      path: '/submissions/{id}/source',
      summary: "A published submission's source",
      request: { params: idParams },
      responses: answers('The source.', 'text/plain'),
    },
    async (c) => c.text(new TextDecoder().decode(await readSource(platform, c.req.valid('param').id))),
  );

  addWritingRoutes(api);
}
