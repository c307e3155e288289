import { canonicalJson } from '@solverbench/engine';

/** A solved cell for a comparison. As with real cells, other figures come with another key, unless one is given. */
export function measuredCell(changes = {}) {
  const name = { entry: 'lsqr', dataset: 'grid', seed: 1 };
  const figures = { status: 'solved', work: 1000, iterations: 500, memory: 2 ** 20, accuracy: 1e-7, answer: 'aa' };
  const conditions = {
    budget: 5000,
    tolerance: 1e-6,
    stop: 'residual',
    fixedIterations: null,
    meter: 1,
    instance: 'i',
  };
  return { ...name, ...figures, ...conditions, key: canonicalJson(changes), ...changes };
}
