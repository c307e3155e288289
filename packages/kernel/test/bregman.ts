// What the tests of the two Bregman-Kaczmarz papers share.
import { runCell } from '@solverbench/engine';
import { Random } from '@solverbench/kernel';
import { deriveSeed } from '@solverbench/problems';
import { builtIn, run } from '../../../test/support/methods.ts';
import { dot, times } from './row-action.ts';

export const shrink = (d, lam) => d.map((value) => Math.sign(value) * Math.max(Math.abs(value) - lam, 0));

/** The method's own stream under seed 1. Between equal weights, its draw is `below`. */
export const methodRandom = () => new Random(deriveSeed(1, 'method'));

/** By the power method on B B^T, with repeated squaring. */
export function squaredSpectralNorm(rows) {
  const gram = rows.map((row) => times(rows, row));
  let power = gram;
  for (let k = 0; k < 20; k++) {
    const trace = power.reduce((sum, row, i) => sum + row[i], 0);
    const scaled = power.map((row) => row.map((value) => value / trace));
    power = scaled.map((row) => times(scaled, row));
  }
  const v = times(
    power,
    rows.map((_, i) => Math.cos(i)),
  );
  return dot(v, times(gram, v)) / dot(v, v);
}

/** A function from k to the k-th x and the dual vector y that the method returns with it. */
export async function primalAndDual(id, A, options) {
  const { spec, instance } = await run(id, A, { ...options, iterations: 0 });
  const { module } = await builtIn(id);
  return async (iterations) => {
    let seen = {};
    const report = (answer) => {
      seen = { x: [...answer.x], y: [...answer.certificate] };
      return instance.report(answer);
    };
    const { result } = await runCell({ ...spec, iterations }, module, { ...instance, report });
    return { ...seen, counters: result.counters };
  };
}
