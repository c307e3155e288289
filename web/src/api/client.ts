import type { Board, BoardSummary } from '@solverbench/analysis';
import type { ParameterSpec } from '@solverbench/kernel';
import type { Page, StoredResult } from '@solverbench/platform';
import { backend } from '#backend';
import { ApiError } from './backend.ts';

export interface ClassInfo {
  readonly id: string;
  readonly title: string;
  readonly description: string;
  readonly certificate: string;
  readonly problems: readonly { readonly id: string; readonly options: readonly ParameterSpec[] }[];
}

/** Long enough for the parts of a page to share one answer, and for the back button to be instant. */
const KEPT_MILLISECONDS = 20_000;
const kept = new Map<string, Promise<unknown>>();

export const { isCopy } = backend;

/** For what is being watched. The boards may change with it, so nothing that was kept is used again. */
export function getFresh<T>(path: string): Promise<T> {
  kept.clear();
  return backend.json(path) as Promise<T>;
}

export function get<T>(path: string): Promise<T> {
  if (!kept.has(path)) {
    const answer = backend.json(path);
    const forget = () => kept.get(path) === answer && kept.delete(path);
    kept.set(path, answer);
    answer.then(() => setTimeout(forget, KEPT_MILLISECONDS), forget);
  }
  return kept.get(path) as Promise<T>;
}

/** Undefined if there is no such thing. */
export function find<T>(path: string): Promise<T | undefined> {
  return get<T>(path).catch((error) => {
    if (error instanceof ApiError && error.status === 404) return undefined;
    throw error;
  });
}

/** The items of every page. */
export async function list<T>(path: string, after?: string): Promise<T[]> {
  const query = new URLSearchParams({ limit: '1000', ...(after && { after }) });
  const { items, next } = await get<Page<T>>(`${path}${path.includes('?') ? '&' : '?'}${query}`);
  return next === null ? items : [...items, ...(await list<T>(path, next))];
}

export const listBoards = () => list<BoardSummary>('/boards');
export const listClasses = () => list<ClassInfo>('/classes');
export const findResult = (key: string) => find<StoredResult>(`/results/${encodeURIComponent(key)}`);

/** The latest board, unless a snapshot is named, or a run that left one. */
export function getBoard(id: string, { snapshot, run }: Readonly<Record<string, string | null>> = {}): Promise<Board> {
  if (run) return get(`/runs/${encodeURIComponent(run)}/board`);
  return get(`/boards/${encodeURIComponent(id)}${snapshot ? `/snapshots/${encodeURIComponent(snapshot)}` : ''}`);
}

export async function boardsWhere(isWanted: (summary: BoardSummary) => boolean): Promise<Board[]> {
  return Promise.all((await listBoards()).filter(isWanted).map(({ id }) => getBoard(id)));
}
