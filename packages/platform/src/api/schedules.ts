import { z } from '@hono/zod-openapi';
import { VERDICTS } from '@solverbench/analysis';
import { readBaseline } from '../regressions/baseline.ts';
import { measurementsSchema } from '../regressions/measurements.ts';
import { fireNow } from '../schedules/fire.ts';
import {
  changeSchedule,
  createSchedule,
  removeSchedule,
  scheduleChangeSchema,
  scheduleRequestSchema,
} from '../schedules/manage.ts';
import { describeSchedule, listSchedules, listTicks, readScheduleRow } from '../schedules/read.ts';
import { COUNTED_LISTS, ticks } from '../schedules/schema.ts';
import type { Api } from './access.ts';
import { answers, idParams, jsonBody, numberedPageQuery, pageOf, pageQuery, pageSchema, toPage } from './routing.ts';

const counts = (names: readonly string[]) => Object.fromEntries(names.map((name) => [name, z.int()]));

const tickSchema = z
  .object({
    sequence: z.int(),
    schedule: z.string(),
    dueAt: z.iso.datetime(),
    manual: z.boolean(),
    status: z.enum(ticks.status.enumValues),
    reason: z.string().nullable(),
    run: z.string().nullable(),
    review: z.object({ verdict: z.enum(VERDICTS), ...counts(['compared', ...COUNTED_LISTS]) }).nullable(),
    recheck: z.object(counts(['sampled', 'equal', 'different'])).nullable(),
  })
  .meta({ id: 'Tick' });

const scheduleSchema = z
  .object({
    ...scheduleRequestSchema.required().shape,
    suite: z.string(),
    nextAt: z.iso.datetime().nullable(),
    overdue: z.boolean(),
    createdAt: z.iso.datetime(),
    openRegressions: z.int(),
    lastTick: z.union([tickSchema, z.null()]),
  })
  .meta({ id: 'Schedule' });

function addReadingRoutes({ app, platform }: Api): void {
  app.openapi(
    {
      method: 'get',
      path: '/schedules',
      summary: 'List the schedules',
      request: { query: pageQuery },
      responses: answers('A page of schedules.', pageSchema(scheduleSchema)),
    },
    async (c) => c.json(pageOf(await listSchedules(platform), c.req.valid('query'), ({ id }) => id)),
  );

  app.openapi(
    {
      method: 'get',
      path: '/schedules/{id}',
      summary: 'A schedule with its last tick',
      request: { params: idParams },
      responses: answers('The schedule.', scheduleSchema),
    },
    async (c) => c.json(await describeSchedule(platform, await readScheduleRow(platform.db, c.req.valid('param').id))),
  );

  app.openapi(
    {
      method: 'get',
      path: '/schedules/{id}/ticks',
      summary: "List a schedule's ticks, the missed ones too, newest first",
      request: { params: idParams, query: numberedPageQuery },
      responses: answers('A page of ticks.', pageSchema(tickSchema)),
    },
    async (c) => {
      const { id } = await readScheduleRow(platform.db, c.req.valid('param').id);
      const { limit, after } = c.req.valid('query');
      const found = await listTicks(platform.db, id, { after, limit: limit + 1 });
      return c.json(toPage(found, limit, ({ sequence }) => sequence));
    },
  );

  app.openapi(
    {
      method: 'get',
      path: '/schedules/{id}/baseline',
      summary: "A schedule's accepted baseline",
      request: { params: idParams },
      responses: answers('It is also a baseline file.', measurementsSchema),
    },
    async (c) => c.json(await readBaseline(platform.db, c.req.valid('param').id)),
  );
}

export function addScheduleRoutes(api: Api): void {
  const { app, platform, guard } = api;
  addReadingRoutes(api);
  app.openapi(
    {
      method: 'post',
      path: '/schedules',
      summary: 'Create a schedule',
      ...guard('admin', 4),
      request: { body: jsonBody(scheduleRequestSchema) },
      responses: answers('The schedule.', scheduleSchema, 201),
    },
    async (c) => c.json(await createSchedule(platform, c.req.valid('json')), 201),
  );

  app.openapi(
    {
      method: 'patch',
      path: '/schedules/{id}',
      summary: 'Change, pause or resume a schedule, which keeps its baseline',
      ...guard('admin', 4),
      request: { params: idParams, body: jsonBody(scheduleChangeSchema) },
      responses: answers('The schedule.', scheduleSchema),
    },
    async (c) => c.json(await changeSchedule(platform, c.req.valid('param').id, c.req.valid('json'))),
  );

  app.openapi(
    {
      method: 'delete',
      path: '/schedules/{id}',
      summary: 'Remove a schedule with its ticks, baseline, history and regressions',
      ...guard('admin', 1),
      request: { params: idParams },
      responses: answers('The schedule as it was.', scheduleSchema),
    },
    async (c) => c.json(await removeSchedule(platform, c.req.valid('param').id)),
  );

  app.openapi(
    {
      method: 'post',
      path: '/schedules/{id}/ticks',
      summary: 'Fire a schedule now',
      ...guard('admin', 1),
      request: { params: idParams },
      responses: answers('The tick, with its run.', tickSchema, 202),
    },
    async (c) => c.json(await fireNow(platform, c.req.valid('param').id), 202),
  );
}
