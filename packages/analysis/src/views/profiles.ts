import type { BoardCell } from '../board.ts';
import { costRatio } from './cost-table.ts';
import { METRICS } from './metrics.ts';
import type { Ranking } from './view.ts';

/** A step function: from each `x` on, this share of the instances is solved. The x rise strictly. */
export type Profile = readonly { readonly x: number; readonly share: number }[];

const counts = ({ status, flagged }: BoardCell) => status === 'solved' && !flagged;

function profilesOf(ranking: Ranking, entries: readonly number[], place: (cell: BoardCell) => number): Profile[] {
  const instances = ranking.datasets.length * ranking.board.settings.seeds.length;
  const places = new Map(entries.map((entry): [number, number[]] => [entry, []]));
  for (const cell of ranking.cells) if (counts(cell)) places.get(cell.entry)?.push(place(cell));
  return entries.map((entry) =>
    (places.get(entry) as number[])
      .filter(Number.isFinite)
      .sort((a, b) => a - b)
      .flatMap((x, k, all) => (x === all[k + 1] ? [] : [{ x, share: (k + 1) / instances }])),
  );
}

/**
 * Dolan and Moré's performance profiles: x is an entry's cost over the lowest that any entry of the ranking had on the
 * same instance. A failure never counts, and neither does a positive cost where the lowest is zero.
 */
export function performanceProfiles(ranking: Ranking, entries: readonly number[]): Profile[] {
  const { of } = METRICS[ranking.metric];
  const { datasets, settings } = ranking.board;
  const lowest = new Map(settings.seeds.map((seed) => [seed, new Float64Array(datasets.length).fill(Infinity)]));
  const lowestFor = ({ seed }: BoardCell) => lowest.get(seed) as Float64Array;
  for (const cell of ranking.cells) {
    if (counts(cell)) lowestFor(cell)[cell.dataset] = Math.min(lowestFor(cell)[cell.dataset], of(cell));
  }
  return profilesOf(ranking, entries, (cell) => costRatio(of(cell), lowestFor(cell)[cell.dataset]));
}

/** Moré and Wild's data profiles: x is the cost for each nonzero of the matrix. Iterations are taken as they are. */
export function dataProfiles(ranking: Ranking, entries: readonly number[]): Profile[] {
  const { metric, board } = ranking;
  const sizes = board.datasets.map(({ figures }) => (metric !== 'iterations' && figures?.nonzeros) || 1);
  return profilesOf(ranking, entries, (cell) => METRICS[metric].of(cell) / sizes[cell.dataset]);
}
