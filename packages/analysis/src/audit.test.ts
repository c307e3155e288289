import { expect, it } from 'vitest';
import { auditEntry } from './audit.ts';

const DATASETS = [0, 1, 2, 3];
const same = () => 100;

/** Entry 0 is audited against entry 1. A cost is a function of the dataset and the instance, and null is a failure. */
function flagOf({ perturbed = same, permuted = same, reference = same }) {
  const cellsOf = (...costs) =>
    costs.flatMap((cost, entry) =>
      DATASETS.flatMap((dataset) =>
        [0, 1].map((seed) => {
          const work = cost(dataset, seed);
          return { entry, dataset, seed, status: work === null ? 'breakdown' : 'solved', work: work ?? 1, budget: 1e9 };
        }),
      ),
    );
  const cells = {
    public: cellsOf(same, same),
    perturbed: cellsOf(perturbed, reference),
    permuted: cellsOf(permuted, reference),
  };
  return auditEntry(0, [1], cells, 0).flag;
}

it('flags a large loss on one dataset, and a smaller one on all', () => {
  expect(flagOf({ perturbed: (dataset) => (dataset === 2 ? 500 : 10) })).toMatchObject({ dataset: 2, excess: 5 });
  expect(flagOf({ perturbed: () => 300 })).toMatchObject({ kind: 'perturbed', dataset: null });
  expect(flagOf({ permuted: () => null })).toMatchObject({ kind: 'permuted', dataset: null });
});

it('excuses what the built-in methods lose too, one unlucky instance, and a dataset whose order matters', () => {
  expect(flagOf({ perturbed: () => 1000, permuted: () => 1000, reference: () => 800 })).toBeUndefined();
  expect(flagOf({ perturbed: (_, seed) => (seed === 0 ? null : 100) })).toBeUndefined();
  expect(flagOf({ permuted: (dataset) => (dataset === 0 ? null : 100) })).toBeUndefined();
});
