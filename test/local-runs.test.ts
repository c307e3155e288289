import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, describe, expect, it, vi } from 'vitest';
import { FolderStore } from '../packages/cli/src/local/folder-store.ts';
import { useScratch } from './support/platform.ts';

const MAIN = fileURLToPath(new URL('../bin/solverbench.js', import.meta.url));
const PATIENTLY = { timeout: 600_000, interval: 25 };

const scratch = useScratch();
const [cwd, oneWorker, twoWorkers] = [scratch(), scratch(), scratch()];
const NODE_COMPILE_CACHE = scratch();
const children = [];
afterAll(() => {
  for (const child of children) child.kill('SIGKILL');
});

function launch(home, ...args) {
  const env = { ...process.env, SOLVERBENCH_HOME: home, SOLVERBENCH_DATA: join(cwd, 'data'), NODE_COMPILE_CACHE };
  const child = spawn(process.execPath, [MAIN, ...args], { cwd, env });
  children.push(child);
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].on('data', (text) => (output[name] += text));
  return { child, output, ended: once(child, 'close').then(([code]) => ({ code, ...output })) };
}

async function json(home, ...args) {
  const { code, stdout, stderr } = await launch(home, ...args, '--json').ended;
  expect(code, stderr).toBe(0);
  return JSON.parse(stdout);
}

function countResults(home) {
  const folder = join(home, 'objects', 'results');
  return existsSync(folder) ? readdirSync(folder, { recursive: true }).filter((path) => /json$/.test(path)).length : 0;
}

/** Kills a run once it has stored so many results. */
async function interrupt(home, results, ...args) {
  const { child, ended } = launch(home, 'run', ...args);
  await vi.waitUntil(() => countResults(home) >= results, PATIENTLY);
  child.kill('SIGKILL');
  await ended;
}

const matrix = (corner) => `%%MatrixMarket matrix array real general\n3 2\n${corner}\n1\n0\n1\n3\n1\n`;
const suite = {
  name: 'mine',
  class: 'linear-system',
  methods: ['rk', 'lsqr'],
  datasets: ['beside.mtx', 'found', 'gaussian:m=30,n=5'],
  seeds: [...Array(40).keys()],
  tol: 1e-6,
};
for (const folder of ['suites', 'data']) mkdirSync(join(cwd, folder));
writeFileSync(join(cwd, 'suites', 'beside.mtx'), matrix(4));
writeFileSync(join(cwd, 'data', 'Found.mtx'), matrix(5));
writeFileSync(join(cwd, 'suites', 'mine.json'), JSON.stringify(suite));

describe('the command line', () => {
  let resumed;
  let server;
  let url;
  const get = async (path) => (await fetch(`${url}/api/v1${path}`)).json();

  it('resumes a killed run when it is run again', async () => {
    await interrupt(oneWorker, 100, 'suites/mine.json', '--workers', '1');
    expect(countResults(oneWorker)).toBeLessThan(240);
    resumed = await json(oneWorker, 'run', 'suites/mine.json', '--workers', '1');
    expect(resumed).toMatchObject({ cells: 240, computed: 240 - resumed.cached, statuses: { solved: 240 } });
    expect(resumed.cached).toBeGreaterThan(0);
    expect(resumed.board.map(({ rank }) => rank)).toEqual([1, 2]);
  });

  it('resumes a killed run when a server starts', async () => {
    await interrupt(twoWorkers, 1, 'suites/mine.json', '--workers', '2');
    expect(countResults(twoWorkers)).toBeLessThan(240);
    server = launch(twoWorkers, 'serve', '--port', '0', '--workers', '2');
    [url] = await vi.waitUntil(() => /http:\/\/127\.0\.0\.1:\d+/.exec(server.output.stdout), PATIENTLY);
    await vi.waitUntil(async () => (await get('/runs')).items[0].status === 'finished', {
      ...PATIENTLY,
      interval: 100,
    });
    expect((await get('/boards/mine')).datasets.map(({ name }) => name)).toEqual([
      'beside',
      'found',
      suite.datasets[2],
    ]);
  });

  it('gives the same results with one worker as with two', async () => {
    const [one, two] = [oneWorker, twoWorkers].map((home) => new FolderStore(join(home, 'objects')));
    const keys = await one.list('results/');
    expect(keys).toHaveLength(240);
    for (const key of keys) expect(String(await two.get(key))).toBe(String(await one.get(key)));
  });

  it('runs through the server, and computes nothing twice', async () => {
    const again = await json(twoWorkers, 'run', 'suites/mine.json');
    expect(again).toMatchObject({ computed: 0, cached: 240, board: resumed.board });
    expect((await get('/boards/mine')).run).toBe(again.id);
  });

  it('solves a named dataset with the work and digest of its cell', async () => {
    const solved = await json(twoWorkers, 'solve', 'FOUND', '--method', 'rk', '--seed', '2');
    expect((await get(`/results/${solved.key}`)).result).toMatchObject({ work: solved.work, digest: solved.digest });
  });

  it('writes to a server from elsewhere with a token', async () => {
    const { token } = await json(twoWorkers, 'token', 'create', 'ci', '--role', 'admin');
    const added = await json(scratch(), 'datasets', 'add', 'suites/beside.mtx', '--server', url, '--token', token);
    expect(await get('/datasets/lookup?name=beside')).toMatchObject({ digest: added.digest, rows: 3 });
  });

  it('refuses a second server, and stops cleanly', async () => {
    expect(await launch(twoWorkers, 'serve').ended).toMatchObject({ code: 2, stderr: expect.stringContaining(url) });
    server.child.kill('SIGTERM');
    expect(await server.ended).toMatchObject({ code: 0, stderr: '' });
  });
});
