import { scoreBoard } from '@solverbench/analysis';

export const HOSTILE_NAMES = ['<script>alert(1)</script>', '=1+1', 'a_b & 50%'];

/**
 * A board from a table of costs. `cellAt(entry, dataset, seed)` gives the work of a solved cell, or the fields in which
 * a cell differs from a solved one.
 */
export function madeUpBoard({ entries, datasets, seeds = [1], shift = 0, title = 'Made up', cellAt }) {
  const cells = entries.flatMap((_, entry) =>
    datasets.flatMap((_, dataset) =>
      seeds.map((seed) => {
        const given = cellAt(entry, dataset, seed);
        const figures = { status: 'solved', work: 0, budget: 1000, iterations: 1, peakMemory: 65_536, seconds: null };
        const key = `${entry}a${dataset}a${seed}`.padStart(64, 'f');
        return { entry, dataset, seed, key, ...figures, ...(typeof given === 'number' ? { work: given } : given) };
      }),
    ),
  );
  const named = (item) => (typeof item === 'string' ? { name: item } : item);
  const heading = { id: 'made-up', name: title, title, description: '', class: 'linear-system', run: 'r1' };
  const names = entries.map((item) => named(item).name);
  return {
    ...{ version: 1, ...heading, publishedAt: '2030-01-02T03:04:05.000Z', cells },
    settings: {
      seeds,
      tolerance: 1e-3,
      stop: 'residual',
      budget: null,
      iterations: null,
      memoryMiB: 1,
      shift,
      meter: 1,
    },
    entries: entries.map(named).map((item) => ({
      ...{ method: item.name, title: item.name, family: 'one', paper: null, module: '', parameters: {} },
      ...item,
    })),
    datasets: datasets.map(named).map(({ rows = 2, cols = 1, nonzeros = 1, transpose = false, ...item }) => ({
      ...{ dataset: item.name, digest: null, group: null, kind: null, rank: null, condition: null },
      problem: { id: 'linear-system', options: { transpose } },
      figures: { rows, cols, nonzeros, symmetric: false },
      ...item,
    })),
    standings: scoreBoard(names, cells, { shift }),
  };
}
