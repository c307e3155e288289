import { z } from '@hono/zod-openapi';
import { readDataFile } from '@solverbench/formats';
import { decodeDataset, readDatasetBytes, readProfile, storeContent } from '../datasets/content.ts';
import { readFetchJob, requestFetch } from '../datasets/fetch.ts';
import { allDatasetNames, describeDataset } from '../datasets/listing.ts';
import { addDataset } from '../datasets/names.ts';
import { profileOf } from '../datasets/profile.ts';
import { NotFoundError } from '../errors.ts';
import { mapConcurrently } from '../lists.ts';
import { digestSchema, idSchema } from '../messages.ts';
import { STORED_DATASET_PREFIX } from '../suites/schema.ts';
import { nameSchema } from '../validation.ts';
import type { Api } from './access.ts';
import { figuresSchema } from './boards.ts';
import {
  answers,
  binaryBody,
  digestParams,
  idParams,
  jsonBody,
  pageOf,
  pageQuery,
  pageSchema,
  sendImmutable,
} from './routing.ts';

const BYTES = 'application/octet-stream';

const infoSchema = figuresSchema
  .unwrap()
  .extend({ group: z.string(), kind: z.string(), rank: z.int(), condition: z.number() })
  .extend({ licence: z.string(), source: z.string() })
  .extend({ optimum: z.number(), credit: z.string(), downloads: z.array(z.string()) })
  .partial()
  .extend({ name: z.string(), digest: digestSchema.nullable() })
  .meta({ id: 'Dataset' });

const storedSchema = z.object({ name: z.string(), digest: digestSchema, figures: figuresSchema });

const profileSchema = z.object({
  figures: figuresSchema,
  sparsity: z.object({ rows: z.int(), cols: z.int(), counts: z.array(z.int()) }).nullable(),
});

const fetchJobSchema = z.object({
  id: idSchema,
  name: z.string(),
  status: z.enum(['queued', 'running', 'finished', 'refused', 'failed']),
  received: z.int(),
  total: z.int().nullable(),
  reason: z.string().nullable(),
  dataset: storedSchema.nullable(),
});

function addNameRoutes({ app, platform: { objects }, guard }: Api): void {
  app.openapi(
    {
      method: 'get',
      path: '/datasets',
      summary: 'List the datasets of the catalog and the store',
      request: { query: pageQuery },
      responses: answers('A page of datasets.', pageSchema(infoSchema)),
    },
    async (c) => {
      const { items, next } = pageOf(await allDatasetNames(objects), c.req.valid('query'), (name) => name);
      return c.json({ items: await mapConcurrently(items, (name) => describeDataset(objects, name)), next });
    },
  );

  app.openapi(
    {
      method: 'get',
      path: '/datasets/lookup',
      summary: 'A dataset by GROUP/NAME or NAME, in any letter case',
      request: { query: z.object({ name: z.string() }) },
      responses: answers('The dataset.', infoSchema),
    },
    async (c) => {
      const { name } = c.req.valid('query');
      const info = await describeDataset(objects, name);
      if (!info) throw new NotFoundError(`There is no dataset "${name}" in the catalog or the store.`);
      return c.json(info);
    },
  );

  app.openapi(
    {
      method: 'post',
      path: '/datasets',
      summary: 'Store a data file of any supported format, under a name or only under its digest',
      ...guard('admin', 2048),
      request: {
        query: z.object({ name: z.string().optional(), replace: z.enum(['true', 'false']).optional() }),
        body: binaryBody(BYTES),
      },
      responses: answers('It is stored.', storedSchema, 201),
    },
    async (c) => {
      const { name, replace } = c.req.valid('query');
      const file = readDataFile(new Uint8Array(await c.req.arrayBuffer()));
      if (name !== undefined)
        return c.json(await addDataset(objects, file, { name, replace: replace === 'true' }), 201);
      const profile = profileOf(file);
      const digest = await storeContent(objects, file, profile);
      return c.json({ name: STORED_DATASET_PREFIX + digest, digest, figures: profile.figures }, 201);
    },
  );
}

function addFetchRoutes({ app, platform, guard }: Api): void {
  app.openapi(
    {
      method: 'post',
      path: '/datasets/fetches',
      summary: 'Start downloading a dataset of the catalog, or a matrix of the SuiteSparse Matrix Collection',
      ...guard('admin', 1),
      request: { body: jsonBody(z.strictObject({ name: nameSchema })) },
      responses: answers('The queued download.', fetchJobSchema, 202),
    },
    async (c) => c.json(await requestFetch(platform, c.req.valid('json').name), 202),
  );

  app.openapi(
    {
      method: 'get',
      path: '/datasets/fetches/{id}',
      summary: 'A download and its progress',
      request: { params: idParams },
      responses: answers('The download.', fetchJobSchema),
    },
    async (c) => {
      const { id } = c.req.valid('param');
      const job = await readFetchJob(platform.objects, id);
      if (!job) throw new NotFoundError(`There is no download "${id}".`);
      return c.json(job);
    },
  );
}

function addContentRoutes({ app, platform: { objects } }: Api): void {
  app.openapi(
    {
      method: 'get',
      path: '/datasets/{digest}',
      summary: "A stored dataset's figures and sparsity grid",
      request: { params: digestParams },
      responses: answers('The profile.', profileSchema),
    },
    async (c) => c.json(await readProfile(objects, c.req.valid('param').digest)),
  );

  app.openapi(
    {
      method: 'get',
      path: '/datasets/{digest}/content',
      summary: 'A stored dataset in the binary form',
      request: { params: digestParams },
      responses: answers('The data.', BYTES),
    },
    async (c) => {
      const { digest } = c.req.valid('param');
      const bytes = await readDatasetBytes(objects, digest);
      decodeDataset(bytes, digest);
      return sendImmutable(c, bytes, digest, BYTES);
    },
  );
}

export function addDatasetRoutes(api: Api): void {
  // The fixed paths come before /datasets/{digest}, which would match them too.
  addNameRoutes(api);
  addFetchRoutes(api);
  addContentRoutes(api);
}
