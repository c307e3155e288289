import { decodeDataFile } from '@solverbench/formats';
import { expect, it } from 'vitest';
import { kernel } from '../../../../test/support/methods.ts';
import { OPERATOR_TOKEN, steppedPlatform, useScratch } from '../../../../test/support/platform.ts';
import { sha256 } from '../documents.ts';
import { builtInSuite, builtInSuiteNames } from '../suites/built-in.ts';

// No route here may need the database.
const { app, send, get } = steppedPlatform(useScratch()(), undefined);
const diagonal = (value) => Buffer.from(`%%MatrixMarket matrix coordinate real general\n2 2 2\n1 1 ${value}\n2 2 1\n`);

it('pages a list', async () => {
  const first = await get('/methods?limit=3');
  const rest = await get(`/methods?limit=1000&after=${first.next}`);
  expect([...first.items, ...rest.items]).toEqual(kernel.methods);
  expect(rest.next).toBeNull();
  expect(await get('/boards')).toEqual({ items: [], next: null });
});

it('describes methods, classes and suites', async () => {
  expect((await get('/methods/lsqr')).source).toBe(kernel.source('lsqr'));
  expect((await get('/classes')).items.map(({ id }) => id)).toContain('least-squares');
  expect((await get('/suites/starter')).methods).toHaveLength(8);
  expect(builtInSuiteNames().map((name) => builtInSuite(name).name)).toEqual(builtInSuiteNames());
});

it('answers a known ETag with 304, to any origin', async () => {
  const etag = (await app.request('/api/v1/classes')).headers.get('etag');
  const { status, headers } = await app.request('/api/v1/classes', { headers: { 'if-none-match': etag } });
  expect([status, headers.get('access-control-allow-origin')]).toEqual([304, '*']);
});

it.each([
  ['/nowhere', 404],
  ['/boards/none', 404],
  ['/boards/..%2Findex', 400],
  [`/results/${'0'.repeat(64)}`, 404],
  ['/methods?limit=0', 400],
  ['/datasets/lookup?name=..', 404],
])('answers %s with problem details', async (path, status) => {
  const response = await app.request(`/api/v1${path}`);
  expect(response.headers.get('content-type')).toBe('application/problem+json');
  expect(await response.json()).toMatchObject({ status, title: expect.any(String), detail: expect.any(String) });
});

it('refuses a body that is too large or not JSON', async () => {
  expect((await send('POST', '/tokens', { name: 'x'.repeat(2 ** 20) })).status).toBe(413);
  const headers = { authorization: `Bearer ${OPERATOR_TOKEN}`, 'content-type': 'application/json' };
  expect((await app.request('/api/v1/runs', { method: 'POST', headers, body: '{' })).status).toBe(400);
});

it('stores a dataset, and replaces it only when asked', async () => {
  const name = encodeURIComponent('.My <grid> 50%');
  const { digest } = await (await send('POST', `/datasets?name=${name}`, diagonal(5))).json();
  expect((await get(`/datasets/${digest}`)).sparsity).toEqual({ rows: 2, cols: 2, counts: [1, 0, 0, 1] });
  const content = await (await app.request(`/api/v1/datasets/${digest}/content`)).arrayBuffer();
  expect([...decodeDataFile(new Uint8Array(content)).matrix.values]).toEqual([5, 1]);
  expect((await get('/datasets')).items[0]).toMatchObject({ name: '.My <grid> 50%', digest, nonzeros: 2 });

  expect((await send('POST', `/datasets?name=${name}`, diagonal(6))).status).toBe(409);
  expect((await send('POST', `/datasets?name=${name}&replace=true`, diagonal(6))).status).toBe(201);
  for (const taken of ['ash958', 'gaussian', ''])
    expect((await send('POST', `/datasets?name=${taken}`, diagonal(6))).status).toBe(400);
});

it('stores only a valid module, under its own digest', async () => {
  const { module } = kernel.methods.find(({ id }) => id === 'lsqr');
  const bytes = kernel.module(module);
  const put = async (digest, body) => (await send('PUT', `/modules/${digest}`, body)).status;
  const cut = bytes.subarray(0, 100);
  expect([await put(module, bytes), await put(module, cut), await put(sha256(cut), cut)]).toEqual([201, 400, 400]);
  const served = await (await app.request(`/api/v1/modules/${module}`)).arrayBuffer();
  expect(sha256(new Uint8Array(served))).toBe(module);
});
