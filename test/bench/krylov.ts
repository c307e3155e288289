// Our Krylov methods beside SciPy's at equal iterations, set-up included on both sides, interleaved, best time of each.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { realMatrix, run } from '../support/methods.ts';
import { geometricMean, startPeer } from './peer.ts';

const ITERATIONS = 40;
const ROUNDS = 4;
const RECTANGULAR = [
  'ash958',
  'abtaha1',
  'abtaha2',
  'well1850',
  'illc1033',
  'worldcities',
  'maragal_3',
  'crew1',
  'lp_cre_b',
];
const UNSYMMETRIC = ['cage9', 'cage10', 'cage11', 'memplus', 'jpwh_991', 'sherman3'];
const DEFINITE = ['1138_bus', 'bcsstk14', 'bcsstk15', 'bcsstk28', 'jnlbrng1', 'nos5'];
const MATRICES = {
  lsqr: [...RECTANGULAR, ...UNSYMMETRIC, ...DEFINITE],
  lsmr: [...RECTANGULAR, ...UNSYMMETRIC, ...DEFINITE],
  cg: DEFINITE,
  gmres: [...UNSYMMETRIC, ...DEFINITE],
};

async function compare(peer, folder, method, name) {
  const data = realMatrix(name);
  const { instance } = await run(method, data, { iterations: 0, problem: 'linear-system' });
  for (const array of ['rowStart', 'columns', 'values']) writeFileSync(join(folder, array), data.matrix[array]);
  writeFileSync(join(folder, 'b'), instance.fields.b);
  const { rows, cols } = data.matrix;
  const parameters = method === 'gmres' ? { restart: ITERATIONS } : {};
  const best = { ours: Infinity, theirs: Infinity };
  for (let round = 0; round < ROUNDS; round++) {
    const theirs = await peer.ask({ method, folder, rows, cols, iterations: ITERATIONS, repeats: 5 });
    const ours = await run(method, data, {
      iterations: theirs.iterations,
      problem: 'linear-system',
      parameters,
      time: true,
    });
    // Both must have done the same job. Rounding separates the iterates on hard matrices, so the test is loose.
    const floor = 1e-9 * (ours.objective / ours.certificate.residual);
    if (ours.iterations !== theirs.iterations || ours.objective > 2 * theirs.residual + floor) {
      throw new Error(
        `${method} on ${name}: residual ${ours.objective} after ${ours.iterations}, SciPy ${theirs.residual}`,
      );
    }
    best.ours = Math.min(best.ours, ours.seconds);
    best.theirs = Math.min(best.theirs, theirs.seconds);
  }
  const ratio = best.theirs / best.ours;
  const [ours, theirs] = [best.ours, best.theirs].map((seconds) => (1000 * seconds).toFixed(2).padStart(8));
  console.log(`  ${name.padEnd(12)} ${ours} ms   SciPy ${theirs} ms   ${ratio.toFixed(2).padStart(6)} times as fast`);
  return { name, ratio };
}

export async function benchmarkKrylov(method) {
  const peer = await startPeer('scipy_krylov.py');
  if (!peer) return;
  const folder = mkdtempSync(join(tmpdir(), 'solverbench-bench-'));
  try {
    console.log(`${method} beside SciPy ${peer.version}, ${ITERATIONS} iterations, one thread`);
    const results = [];
    for (const name of MATRICES[method]) results.push(await compare(peer, folder, method, name));
    const worst = results.toSorted((a, b) => a.ratio - b.ratio)[0];
    const mean = geometricMean(results.map(({ ratio }) => ratio));
    console.log(
      `${method}: ${mean.toFixed(2)} times as fast as SciPy (geometric mean of ${results.length}); worst ${worst.ratio.toFixed(2)}, on ${worst.name}`,
    );
  } finally {
    peer.close();
    rmSync(folder, { recursive: true });
  }
}
