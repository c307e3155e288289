import { beforeAll, expect, test } from 'vitest';
import { HOSTILE_NAMES, madeUpBoard } from '../../../../test/support/boards.ts';
import { steppedPlatform, useScratch } from '../../../../test/support/platform.ts';
import { writeDocument } from '../documents.ts';
import { objectKeys } from '../object-keys.ts';

const NAMES = [...HOSTILE_NAMES, '"x",\\y{'];
// It has no database, which the exports must not need.
const { app, platform } = steppedPlatform(useScratch()(), undefined);
const request = (path, init) => app.request(`/api/v1/boards/made-up/${path}`, init);
const text = async (path) => (await request(path)).text();

beforeAll(async () => {
  const datasets = ['@tall', { name: 'wide', cols: 3 }];
  const board = madeUpBoard({
    title: HOSTILE_NAMES.join(' '),
    entries: NAMES,
    datasets,
    cellAt: (entry, dataset) => (dataset === 0 ? 10 * 4 ** entry : 10),
  });
  await writeDocument(platform.objects, objectKeys.board(board.id), board);
  await writeDocument(platform.objects, objectKeys.boardSnapshot(board.id, '20300102030405000'), board);
});

test('CSV keeps names as text', async () => {
  const lines = (await text('export?shape=tall')).split('\r\n');
  expect(lines.slice(0, 5)).toEqual([
    'rank,rank_low,rank_high,entry,method,family,score,mean_work,solved,cells,wrong,skipped,open',
    '1,,,<script>alert(1)</script>,<script>alert(1)</script>,one,1,10,1,1,0,0,0',
    "2,,,'=1+1,'=1+1,one,4,40,1,1,0,0,0",
    '3,,,a_b & 50%,a_b & 50%,one,16,160,1,1,0,0,0',
    '4,,,"""x"",\\y{","""x"",\\y{",one,64,640,1,1,0,0,0',
  ]);
  expect(await text('export?format=cells')).toContain("\r\n'=1+1,'@tall,1,0.001,solved,40,");
});

test('LaTeX and BibTeX keep names as text', async () => {
  const latex = await text('export?format=latex&shape=tall');
  expect(latex).toContain(
    String.raw`1 & -- & \textless{}script\textgreater{}alert(1)\textless{}/script\textgreater{} & 1.00`,
  );
  expect(latex).toContain(String.raw`3 & -- & a\_b \& 50\% & 16.0 & 160 & 1/1 \\`);
  expect(latex).toContain(String.raw`\textbackslash{}y\textbraceleft{} &`);
  const bibtex = await text(
    'export?format=bibtex&snapshot=20300102030405000&metric=iterations&site=https://example.org/',
  );
  expect(bibtex).toContain(String.raw`=1+1 a\_b \& 50\%}},`);
  expect(bibtex).toContain('url = {https://example.org/#/boards/made-up?snapshot=20300102030405000&metric=iterations}');
});

test.each([
  'badge.svg',
  'export?format=performance-profile',
  'export?format=data-profile',
  'export?format=convergence',
])('%s is SVG in which names are text', async (path) => {
  const response = await request(path);
  const svg = await response.text();
  expect(response.headers.get('content-type')).toBe('image/svg+xml');
  expect(svg).not.toMatch(/<script|NaN|&(?!#\d+;|\w+;)/);
  expect(svg).toMatch(/(&lt;|&#60;)script(&gt;|&#62;)alert/);
});

test('a badge and JSON follow the view', async () => {
  expect(await text('badge.svg?entry=%3D1%2B1')).toContain('=1+1 #2 of 4');
  expect(await text('badge.svg?entry=%3D1%2B1&shape=wide')).toContain('=1+1 #1 of 4');
  const { standings, datasets } = JSON.parse(await text('export?format=json&shape=tall&shape=wide'));
  expect(datasets).toEqual(['@tall', 'wide']);
  expect(standings.map(({ entry, score }) => [entry, Math.round(score)])).toEqual(
    NAMES.map((name, k) => [name, 2 ** k]),
  );
});

test('an export has an ETag, and any origin may read it', async () => {
  const { headers } = await request('export?format=performance-profile');
  expect(headers.get('access-control-allow-origin')).toBe('*');
  const again = await request('export', {
    headers: { 'if-none-match': (await request('export')).headers.get('etag') },
  });
  expect(again.status).toBe(304);
});

test.each([
  ['export?shape=round', 400, 'Choose from tall, wide'],
  ['export?tol=1e-9', 400, 'Choose from 0.1, 0.01, 0.001'],
  ['export?tol=0.1&metric=time', 400, 'no time at the tolerance 0.1'],
  ['export?format=xls', 400, 'format'],
  ['export?format=convergence&dataset=none', 400, 'no dataset "none"'],
  ['badge.svg?entry=nobody', 400, 'no entry "nobody"'],
  ['export?snapshot=20300102030405001', 404, 'with the snapshot 20300102030405001'],
])('%s is refused', async (path, status, cause) => {
  const response = await request(path);
  expect([response.status, (await response.json()).detail]).toEqual([status, expect.stringContaining(cause)]);
});
