import type { Board, BoardSummary, Specialist } from '../board.ts';
import { scoreBoard } from '../score.ts';
import { facetCounts, facetOf } from './facets.ts';

/** The best entry on each kind of dataset, for every facet that tells the board's datasets apart. */
export function specialistsOf(board: Board): Specialist[] {
  const names = board.entries.map(({ name }) => name);
  return (['shape', 'size', 'condition'] as const).flatMap((facet) => {
    const values = board.datasets.map((dataset) => facetOf(dataset, facet));
    const kinds = facetCounts(board, facet).filter(([value, count]) => value !== 'unknown' && count < values.length);
    return kinds.flatMap(([value, datasets]) => {
      const cells = board.cells.filter(({ dataset }) => values[dataset] === value);
      const [{ entry, rank, solved }] = scoreBoard(names, cells, board.settings);
      return rank === null || solved === 0 ? [] : [{ facet, value, datasets, entry }];
    });
  });
}

/** `earlier` is the summary of the snapshot that this one replaces. */
export function summarizeBoard(board: Board, earlier?: BoardSummary): BoardSummary {
  const { version, settings, entries, datasets, standings, cells, ...heading } = board;
  return {
    ...heading,
    counts: { entries: entries.length, datasets: datasets.length, cells: cells.length },
    leaders: standings.filter(({ rank }) => rank !== null).slice(0, 3),
    specialists: specialistsOf(board),
    methods: [...new Set(entries.map(({ method }) => method))],
    datasets: [...new Set(datasets.map(({ dataset }) => dataset))],
    previous: earlier ? { leader: earlier.leaders[0]?.entry ?? null, counts: earlier.counts } : null,
  };
}
