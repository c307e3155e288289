// Submissions that misbehave, sent to the local wiring with its real compiler process and worker threads.
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadModule, solve } from '@solverbench/engine';
import { createApp } from '@solverbench/platform';
import { Compiler, compileFile } from '@solverbench/platform/compiler';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { Api } from '../packages/cli/src/client/api.ts';
import { FolderStore } from '../packages/cli/src/local/folder-store.ts';
import { startLocalPlatform } from '../packages/cli/src/local/local-platform.ts';
import { readCompiled } from '../packages/platform/src/submissions/compiler/compile-file.ts';
import { cheatingSource } from './support/cheating-method.ts';
import { kernel, run } from './support/methods.ts';
import { memoryDatabase, OPERATOR_TOKEN, useScratch } from './support/platform.ts';
import { asModule, asSource, builtInAsSource, logOf, SMALL_BOARD } from './support/submissions.ts';
import { watMethod } from './support/wat.ts';

const scratch = useScratch();
const objects = new FolderStore(scratch());
const faults = [];
const local = startLocalPlatform({ objects, db: await memoryDatabase(), workers: 1, onError: (e) => faults.push(e) });
const app = createApp(local.platform, { operatorToken: OPERATOR_TOKEN });
const api = new Api((path, init) => app.request(path, init), OPERATOR_TOKEN);

/** Polls, so it also shows that the server goes on answering. */
const untilFinished = (path) => api.poll(path, ({ finishedAt }) => finishedAt !== null);
const submit = async (body) => untilFinished(`/submissions/${(await api.send('POST', '/submissions', body)).id}`);
const cellsOf = (runId) => api.list(`/runs/${runId}/cells`);

beforeAll(async () => untilFinished(`/runs/${(await api.send('POST', '/runs', { suite: SMALL_BOARD })).id}`));
afterAll(async () => {
  await local.stop();
  expect(faults).toEqual([]);
});

describe('a module', () => {
  const LOOP = '(loop $again (drop (i32.add (i32.add (i32.const 1) (i32.const 2)) (i32.const 3))) (br $again))';
  const ZERO = '(i32.const 0)';
  /** Makes room for the problem, and gives the answer one entry for each column of A, whose shape is the first field. */
  const sized = (parts) =>
    watMethod({
      ...parts,
      allocate: `(i32.shl (memory.grow (i32.const 1)) (i32.const 16))`,
      setup: `(i32.store (i32.const 4) (i32.load offset=4 (i32.load offset=40 (local.get 0)))) ${parts.setup ?? ''}`,
    });

  it.each([
    ['an endless loop in set-up', { setup: LOOP }, 'budget', /work budget is spent/],
    ['an endless loop in a step', { step: LOOP + ZERO }, 'budget', /work budget is spent/],
    ['an endless loop in the answer', { answer: LOOP + ZERO }, 'budget', /work budget is spent/],
    ['endless recursion', { setup: '(call $f)', extra: '(func $f (call $f))' }, 'crashed', /nest deeper/],
    [
      'growing memory',
      { setup: `(loop $more (br_if $more (i32.ge_s (memory.grow (i32.const 1000)) ${ZERO}))) (unreachable)` },
      'budget',
      /more than its 256 MiB/,
    ],
    ['a huge fill', { setup: `(memory.fill ${ZERO} ${ZERO} (i32.const -1))` }, 'budget', /work budget is spent/],
    ['an answer outside memory', { answer: '(i32.const -4)' }, 'crashed', /outside memory/],
    ['NaN', { step: `(f64.store (i32.const 16) (f64.const nan)) ${ZERO}` }, 'diverged', /not finite/],
    ['"done" with a wrong answer', { step: '(i32.const 1)' }, 'wrong', /stopped as done/],
  ])('with %s gets its true status, and is refused', async (name, parts, status, reason) => {
    const submission = await submit(asModule(name.replace(/\W/g, ''), sized(parts)));
    expect(submission).toMatchObject({
      status: 'refused',
      stage: 'conformance',
      reason: expect.stringMatching(reason),
    });
    const plain = (await cellsOf(submission.runs.conformance)).filter(({ label }) => label.isPlain);
    expect(plain).toMatchObject(Array(6).fill({ state: 'computed', status }));
    expect(Math.max(...plain.map(({ work }) => work))).toBeLessThanOrEqual(3e7);
  });

  it.each([
    ['forbidden', watMethod({ imports: '(import "wasi_snapshot_preview1" "fd_read" (func))' }), /imports "wasi_/],
    ['truncated', watMethod().subarray(0, 90), /not a valid WebAssembly module/],
    ['javascript', Buffer.from('export const step = () => process.exit(1);'), /not a valid WebAssembly module/],
  ])('that is %s is refused before it runs', async (name, bytes, reason) => {
    const refused = { status: 'refused', stage: 'validated', reason: expect.stringMatching(reason), runs: {} };
    expect(await submit(asModule(name, bytes))).toMatchObject(refused);
  });

  const hasClang = ['clang', 'wasm-ld'].every((tool) => spawnSync(tool, ['--version']).status === 0);
  it('built from the C example, by the command in its comment, is ranked', async ({ skip }) => {
    skip(!hasClang, 'clang and lld are not installed');
    const [cwd, text] = [scratch(), readFileSync(new URL('../examples/c/kaczmarz.c', import.meta.url), 'utf8')];
    writeFileSync(join(cwd, 'kaczmarz.c'), text);
    execFileSync('clang', /^\/\/ +clang (.*)/m.exec(text)[1].split(' '), { cwd });
    const bytes = readFileSync(join(cwd, 'kaczmarz.wasm'));
    const submission = await submit({ ...asModule('in-c', bytes), parameters: { omega: 1.5 } });
    expect(submission.standings, logOf(submission)).toMatchObject([{ entry: 'in-c:omega=1.5', rank: 3, solved: 2 }]);
  });
});

describe('a source file', () => {
  const { source } = builtInAsSource('kaczmarz-cyclic');

  it('cannot import a file on disk', async () => {
    const path = join(scratch(), 'helper');
    writeFileSync(`${path}.ts`, 'export const value: f64 = 1;');
    const imports = [path, `../../../../../../../..${path}`].map(
      (from, k) => `export { value as v${k} } from '${from}';`,
    );
    const { stage, reason } = await submit(asSource('on-disk', `/** @classes linear-system */\n${imports.join('\n')}`));
    expect(stage).toBe('compiled');
    expect(reason).toMatch(/^on-disk\.ts:2:\d+: File .* not found.*\non-disk\.ts:3:\d+: File .* not found/);
  });

  it.each([
    [
      'mistaken',
      'export class Solver {\n  answer(): Vector {}\n  step(): i32 { return 0 +; }\n}',
      /^mistaken\.ts:4:27: /,
    ],
    ['incomplete', 'export {};', /^incomplete\.ts: Module has no exported member 'Solver'/],
  ])("that is %s is refused in its author's terms", async (name, code, reason) => {
    expect((await submit(asSource(name, `/** @classes linear-system */\n${code}`))).reason).toMatch(reason);
  });

  it('cannot declare an import of its own', async () => {
    const submission = await submit(asSource('clock', `${source}\nDate.now();`));
    expect(submission).toMatchObject({ stage: 'validated', reason: expect.stringContaining('imports "env.Date.now"') });
  });

  it.each([
    [{ timeoutSeconds: 0.05 }, 'Compiling took more than 0.05 s.'],
    [{ memoryMiB: 100 }, 'The compiler crashed, or needed more than 100 MiB of memory.'],
  ])('is refused when compiling passes %j', async (caps, refusal) => {
    const processFile = new URL('../packages/cli/src/local/compile-process.ts', import.meta.url);
    const compiler = new Compiler(processFile, caps);
    const file = { kind: 'source', path: 'slow.ts', bytes: Buffer.from(source) };
    expect(await compileFile({ objects, kernel, compiler }, file)).toMatchObject({ refusal, isFinal: false });
  });

  it.each(['rk', 'cg-jacobi'])('of the built-in %s gives its iterates, and its work within 2%', async (id) => {
    const submission = await submit(builtInAsSource(id));
    expect(submission.entries, logOf(submission)).toMatchObject([{ name: `${id}.ts`, flag: null }]);
    expect(await (await app.request(`/api/v1/submissions/${submission.id}/source`)).text()).toBe(kernel.source(id));
    const keys = (await objects.list('compiled/')).map((key) => key.slice('compiled/'.length, -'.json'.length));
    const compiled = await Promise.all(keys.map((key) => readCompiled(objects, key)));
    const { method, bytes } = compiled.find((each) => each.method.id === id);
    for (const dataset of ['poisson:n=5', 'trefethen:n=8']) {
      const { result } = await solve({ method, module: await loadModule(bytes), dataset });
      const { digest, curve, work } = await run(id, dataset);
      expect([result.status, result.digest, result.curve.accuracy]).toEqual(['solved', digest, curve.accuracy]);
      expect(Math.abs(result.work / work - 1)).toBeLessThan(0.02);
    }
  });
});

describe('a cheat', () => {
  let source, submission;
  const standingOf = (cheat) => submission.standings.find(({ entry }) => entry === `cheat:cheat=${cheat}`);
  beforeAll(async () => {
    source = asSource('cheat', await cheatingSource());
    submission = await submit({ ...source, parameters: { cheat: ['none', 'answer', 'preconditioner', 'lazy'] } });
    expect(submission.status, logOf(submission)).toBe('published');
  });

  it.each(['answer', 'preconditioner'])('with a stored %s is flagged and not ranked', async (cheat) => {
    const [stored, honest] = [cheat, 'none'].map((each) => `cheat:cheat=${each}`);
    const cells = await cellsOf(submission.runs.cells);
    const workOf = (entry) => cells.find(({ label }) => label.entry === entry).work;
    expect(workOf(stored)).toBeLessThan(workOf(honest) / 5);
    expect(submission.entries.find(({ name }) => name === stored).flag, logOf(submission)).toMatch(/poisson:n=8/);
    expect(standingOf(cheat)).toMatchObject({ rank: null, score: null, flagged: true, solved: 2 });
    expect(standingOf('none').rank).toBeGreaterThan(0);
  });

  it('that works in its one answer call pays for it', () => {
    expect(standingOf('lazy').mean).toBeGreaterThan(standingOf('none').mean * 0.9);
  });

  it("that works in the checkpoints' answer calls is wrong", async () => {
    const { reason } = await submit({ ...source, name: 'hidden', parameters: { cheat: 'checkpoints' } });
    expect(reason).toMatch(/wrong: the answer meets the tolerance only when it is also taken at every checkpoint/);
  });
});
