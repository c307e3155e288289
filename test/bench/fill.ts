// Compares the fill of sparse-lu with that of SuperLU (SciPy's splu, with its defaults) on the square matrices under
// SOLVERBENCH_DATA. It fails if the geometric mean of the ratios is above 1.3.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readDataFile, toSparse } from '@solverbench/formats';
import { dataPath } from '../support/data-folder.ts';
import { run } from '../support/methods.ts';
import { geometricMean } from './peer.ts';

const LIMIT = 1.3;
/** These fill in too far for a quick comparison. */
const TOO_DEAR = ['cage10', 'cage11'];

function superLu(matrices) {
  const arrays = matrices
    .map(toSparse)
    .flatMap(({ rows, rowStart, columns, values }) => [Int32Array.of(rows, values.length), rowStart, columns, values]);
  const input = Buffer.concat(arrays.map((array) => new Uint8Array(array.buffer, array.byteOffset, array.byteLength)));
  const script = fileURLToPath(new URL('superlu_fill.py', import.meta.url));
  const peer = spawnSync('python3', [script], { input, encoding: 'utf8' });
  if (peer.status !== 0) throw new Error(`SuperLU failed: ${peer.stderr}`);
  return peer.stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
}

async function compare(folder) {
  const entries = JSON.parse(readFileSync(join(folder, 'index.json'), 'utf8')).matrices.filter(
    ({ name, rows, cols }) => rows === cols && !TOO_DEAR.includes(name),
  );
  if (entries.length === 0) throw new Error(`No square matrix in ${folder} fits.`);
  const datasets = entries.map(({ file }) => readDataFile(readFileSync(join(folder, file))));
  const peers = superLu(datasets.map(({ matrix }) => matrix));

  const rows = {};
  const ratios = [];
  for (const [k, { name }] of entries.entries()) {
    if (!peers[k]) {
      console.log(`Left out, as SuperLU finds it singular: ${name}`);
      continue;
    }
    const result = await run('sparse-lu', datasets[k], { tolerance: 1e-12, budgetScale: 1000 });
    if (result.status !== 'solved') throw new Error(`${name}: ${result.status}, ${result.reason}`);
    const ratio = result.counters.fill / peers[k].fill;
    rows[name] = { 'sparse-lu': result.counters.fill, SuperLU: peers[k].fill, ratio: Number(ratio.toFixed(2)) };
    ratios.push(ratio);
  }
  const mean = geometricMean(ratios);
  console.table(rows);
  console.log(`Left out as too dear: ${TOO_DEAR.join(', ')}`);
  console.log(
    `Fill over SuperLU's, geometric mean of ${ratios.length} matrices: ${mean.toFixed(3)} (at most ${LIMIT})`,
  );
  if (!(mean <= LIMIT)) process.exitCode = 1;
}

export async function benchmarkFill() {
  if (spawnSync('python3', ['-c', 'import scipy']).status === 0) await compare(dataPath('matrices'));
  else console.log('Skipped: this needs python3 with SciPy.');
}
