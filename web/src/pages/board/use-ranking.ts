import type { Board, BoardEntry } from '@solverbench/analysis';
import { FACETS, METRIC_NAMES, type Ranking, rankBoard, type View, viewQuery } from '@solverbench/analysis/views';
import { useMemo } from 'preact/hooks';
import { getBoard } from '../../api/client.ts';
import { type Loadable, useLoaded } from '../../api/use-loaded.ts';
import { link, type Query, type Route } from '../../route.ts';

/** The part of a query that holds a page to an earlier state of its board. */
export const pinOf = (query: URLSearchParams) => ({ snapshot: query.get('snapshot'), run: query.get('run') });
export const isPinned = (query: URLSearchParams): boolean => Object.values(pinOf(query)).some(Boolean);

/** The board of a route under /boards/ID. */
export function useBoard({ path: [, id], query }: Route): Loadable<Board> {
  return useLoaded(JSON.stringify([id, pinOf(query)]), () => getBoard(id, pinOf(query)));
}

function viewOf(query: URLSearchParams): View {
  return {
    metric: METRIC_NAMES.find((name) => name === query.get('metric')),
    tol: query.has('tol') ? Number(query.get('tol')) : undefined,
    ...Object.fromEntries(FACETS.map((facet) => [facet, query.getAll(facet)])),
  };
}

export function useRanking(board: Board, query: URLSearchParams): Ranking {
  const view = viewOf(query);
  return useMemo(() => rankBoard(board, view), [board, JSON.stringify(view)]);
}

/** A link to the board, or to a page below it, that keeps the view. */
export function viewLink(ranking: Ranking, query: URLSearchParams, page: string[], more: Query = {}): string {
  const kept = new URLSearchParams(viewQuery(ranking));
  return link(['boards', ranking.board.id, ...page], { ...pinOf(query), ...more }, kept);
}

export function cellLink(board: Board, entry: number, dataset: number, query?: URLSearchParams): string {
  const names = { entry: board.entries[entry].name, dataset: board.datasets[dataset].name };
  return link(['boards', board.id, 'cell'], { ...names, ...(query && pinOf(query)) });
}

export const methodLink = ({ method, submission }: BoardEntry): string =>
  link(submission ? ['submissions', submission.id] : ['methods', method]);
