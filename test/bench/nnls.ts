// Lawson-Hanson beside SciPy's nnls, both to working precision and set-up included, interleaved, best time of each.
// SciPy takes only dense matrices, so its copy of a sparse one is made before the clock starts.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { toDense } from '@solverbench/formats';
import { generate, resolveRecipe } from '@solverbench/problems';
import { distance, multiply, norm } from '../../packages/problems/src/linear/algebra.ts';
import { realMatrix, run } from '../support/methods.ts';
import { geometricMean, startPeer } from './peer.ts';

const METHOD = 'lawson-hanson-nnls';
const ROUNDS = 3;
const REAL = ['ash958', 'illc1033', 'well1850', 'worldcities'];
const DENSE = [
  'uniform-cone:n=100',
  'uniform-cone:n=400',
  'uniform-cone:n=700',
  'gaussian:m=2000,n=300',
  'gaussian:m=200,n=1000',
  'uniform:m=1000,n=500',
];

async function compare(peer, folder, name, data) {
  const settings = { problem: 'nearest-point-cone', tolerance: 1e-12 };
  const { b } = (await run(METHOD, data, { ...settings, iterations: 0 })).instance.fields;
  writeFileSync(join(folder, 'A'), toDense(data.matrix).values);
  writeFileSync(join(folder, 'b'), b);
  const best = { ours: Infinity, theirs: Infinity };
  for (let round = 0; round < ROUNDS; round++) {
    const theirs = await peer.ask({ folder });
    const ours = await run(METHOD, data, { ...settings, time: true });
    // The nearest point is unique even where the weights are not.
    const apart = distance(multiply(data.matrix, ours.answer), Float64Array.from(theirs.point)) / norm(b);
    if (ours.status !== 'solved' || !(apart <= 1e-8))
      throw new Error(`${METHOD} on ${name}: ${ours.status}, and ${apart} from SciPy's nearest point`);
    best.ours = Math.min(best.ours, ours.seconds);
    best.theirs = Math.min(best.theirs, theirs.seconds);
  }
  const ratio = best.ours / best.theirs;
  const milliseconds = (seconds) => `${(1000 * seconds).toFixed(2).padStart(8)} ms`;
  console.log(
    `  ${name.padEnd(24)} ${milliseconds(best.ours)}   SciPy ${milliseconds(best.theirs)}   ${ratio.toFixed(2)} of its time`,
  );
  return ratio;
}

export async function benchmarkNnls() {
  const peer = await startPeer('scipy_nnls.py');
  if (!peer) return;
  const folder = mkdtempSync(join(tmpdir(), 'solverbench-bench-'));
  try {
    console.log(`${METHOD} beside nnls of SciPy ${peer.version}, one thread`);
    const ratios = [];
    for (const name of REAL) ratios.push(await compare(peer, folder, name, realMatrix(name)));
    for (const name of DENSE) ratios.push(await compare(peer, folder, name, generate(resolveRecipe(name), 1)));
    const [mean, worst] = [geometricMean(ratios), Math.max(...ratios)].map((ratio) => ratio.toFixed(2));
    console.log(`nnls: ${mean} of SciPy's time (geometric mean of ${ratios.length}); worst ${worst}`);
  } finally {
    peer.close();
    rmSync(folder, { recursive: true });
  }
}
