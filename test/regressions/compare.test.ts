import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { scratchFolder, solverbench } from '../support/command-line.ts';

const folder = scratchFolder();
const env = { ...process.env, SOLVERBENCH_HOME: join(folder, 'home'), SOLVERBENCH_WORKERS: '1' };
const cli = (...args) => solverbench(args, { cwd: folder, env });
const write = (name, contents) => writeFileSync(join(folder, name), contents);
const entry = 'sor | *mine*';

function writeSuite(name, alpha) {
  const methods = [{ method: 'sor-cyclic', parameters: { alpha }, name: entry }, 'sor-symmetric'];
  write(name, JSON.stringify({ name: 'mine', class: 'spd-system', methods, datasets: ['poisson:n=12'] }));
}

let baseline, slower;
beforeAll(async () => {
  writeSuite('good.json', 1.5);
  writeSuite('bad.json', 0.5);
  await cli('baseline', 'good.json', '--out', 'base.json');
  baseline = readFileSync(join(folder, 'base.json'), 'utf8');
  slower = (await cli('run', 'bad.json', '--json')).json().id;
});

it('finds the regression between two runs, and times both by turns', async () => {
  const { code, json } = await cli('compare', JSON.parse(baseline).run, slower, '--json', '--time', '--pairs', '5');
  const { regressions, improvements, times } = json();
  expect([code, improvements]).toEqual([1, []]);
  expect(regressions).toMatchObject([{ entry, dataset: 'poisson:n=12', metric: 'work' }]);
  expect(regressions[0].after).toBeGreaterThan(5 * regressions[0].before);
  expect(times).toEqual([
    expect.objectContaining({ entry, ratio: expect.any(Number), pairs: 5, verdict: 'inconclusive' }),
  ]);
});

it('reads a baseline file as Windows saves it, and prints Markdown', async () => {
  write(
    'slow.json',
    Buffer.from(
      `\ufeff${baseline
        .replace(/("work":\d+)/, '$10')
        .replace(/"key":"\w/g, '"key":"x')
        .replaceAll('\n', '\r\n')}`,
      'utf16le',
    ),
  );
  const [worse, better] = await Promise.all([
    cli('compare', 'base.json', 'slow.json', '--markdown'),
    cli('compare', 'slow.json', 'base.json'),
  ]);
  expect([worse.code, better.code]).toEqual([1, 0]);
  expect(worse.stdout).toMatch(/^\*\*1 regression.*\| sor \\\| \\\*mine\\\* \| poisson:n=12 \| 1 \| work \|/s);
  expect(better.stdout).toContain('No regression and 1 improvement in 2 compared cells');
});

it.each([
  [
    'shares no cell',
    (text) => text.replaceAll('"tolerance":0.000001', '"tolerance":0.1'),
    /tolerance was 0.1.*not a pass/,
  ],
  ['is cut short', (text) => text.slice(0, -50), /not valid JSON/],
  ['is from a later version', (text) => text.replace('"version": 1', '"version": 2'), /newer solverbench/],
])('does not pass with a baseline that %s', async (_, edit, words) => {
  write('other.json', edit(baseline));
  const { code, stderr } = await cli('compare', 'other.json', 'base.json', '--json');
  expect([code, stderr]).toEqual([2, expect.stringMatching(words)]);
});
