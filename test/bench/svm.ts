// Our methods beside LIBSVM's svm-train on the same dual and at the same KKT violation: interleaved, best time of each.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { readDataFile } from '@solverbench/formats';
import { dataPath } from '../support/data-folder.ts';
import { run } from '../support/methods.ts';

const METHODS = ['mvp', 'ac2cd', 'dai-fletcher-pg'];
const TOLERANCE = 1e-3;
const ROUNDS = 3;

/** The options are svm-rbf's defaults, and a kernel cache as large as ours. */
function train(folder, tolerance) {
  const options = ['-c', '1', '-g', '0.05', '-m', '256', '-e', String(tolerance)];
  const start = performance.now();
  const { stdout } = spawnSync('svm-train', [...options, 'samples', 'model'], {
    cwd: folder,
    encoding: 'utf8',
    env: { ...process.env, OMP_NUM_THREADS: '1' },
  });
  return { seconds: (performance.now() - start) / 1000, objective: Number(/obj = (\S+),/.exec(stdout)?.[1]) };
}

async function compare(folder, name) {
  const text = gunzipSync(readFileSync(dataPath('libsvm', `${name}.gz`)));
  writeFileSync(join(folder, 'samples'), text);
  const data = readDataFile(text);
  const best = {};
  const record = (key, seconds) => {
    best[key] = Math.min(best[key] ?? Infinity, seconds);
  };
  for (let round = 0; round < ROUNDS; round++) {
    const theirs = train(folder, TOLERANCE);
    record('training', theirs.seconds);
    // The start meets so loose a tolerance, which leaves only starting the program and reading the file.
    record('reading', train(folder, 1000).seconds);
    for (const method of METHODS) {
      const ours = await run(method, data, { problem: 'svm-rbf', tolerance: TOLERANCE, stop: 'method', time: true });
      if (ours.status !== 'solved' || !(Math.abs(ours.objective / theirs.objective - 1) < 1e-6))
        throw new Error(`${method} on ${name}: ${ours.status} at ${ours.objective}, LIBSVM ${theirs.objective}`);
      record(method, ours.seconds);
    }
  }
  const theirs = best.training - best.reading;
  const show = (seconds) => `${(1000 * seconds).toFixed(1)} ms`;
  const columns = METHODS.map((method) => `${method} ${show(best[method])} (${(best[method] / theirs).toFixed(2)})`);
  console.log(`  ${name}   LIBSVM ${show(theirs)}   ${columns.join('   ')}`);
  return METHODS.map((method) => best[method] / theirs);
}

export async function benchmarkSvm() {
  if (spawnSync('svm-train').error) return void console.log('Skipped: this needs svm-train, from libsvm-tools.');
  const folder = mkdtempSync(join(tmpdir(), 'solverbench-bench-'));
  try {
    console.log(
      `svm-rbf to a violation of ${TOLERANCE}, one thread, reading left out; in brackets, our time over LIBSVM's`,
    );
    const rows = [];
    for (const name of ['a1a', 'a2a', 'a3a']) rows.push(await compare(folder, name));
    const worst = METHODS.map((_, k) => Math.max(...rows.map((ratios) => ratios[k])));
    const least = Math.min(...worst);
    console.log(`svm: ${METHODS[worst.indexOf(least)]} takes at most ${least.toFixed(2)} times LIBSVM's time`);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
