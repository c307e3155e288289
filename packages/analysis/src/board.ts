import type { ScoredCell, Standing } from './score.ts';

type Values = Readonly<Record<string, number | boolean | string>>;

export interface BoardCell extends ScoredCell {
  readonly key: string;
  readonly iterations: number;
  readonly peakMemory: number;
  /** Only a solved cell is timed. */
  readonly seconds: number | null;
}

export interface BoardEntry {
  readonly name: string;
  readonly method: string;
  readonly title: string;
  readonly family: string;
  readonly paper: string | null;
  readonly module: string;
  readonly parameters: Values;
}

export interface DatasetFigures {
  readonly rows: number;
  readonly cols: number;
  readonly nonzeros: number;
  readonly symmetric: boolean;
}

export interface BoardDataset {
  readonly name: string;
  /** The dataset's own name, or its recipe: what `solve` takes. */
  readonly dataset: string;
  /** Null for a recipe. */
  readonly digest: string | null;
  readonly problem: { readonly id: string; readonly options: Values };
  /** Of the data as stored, before any transposing. A recipe's are those of the first seed. */
  readonly figures: DatasetFigures | null;
  readonly group: string | null;
  readonly kind: string | null;
  readonly rank: number | null;
  readonly condition: number | null;
}

export interface BoardSettings {
  readonly seeds: readonly number[];
  readonly tolerance: number;
  readonly stop: string;
  /** A fixed amount of work, a multiple of each instance's default budget, or null for no limit. */
  readonly budget: { readonly work: number } | { readonly scale: number } | null;
  readonly iterations: number | null;
  readonly memoryMiB: number;
  readonly shift: number;
  readonly meter: number;
}

interface BoardHeading {
  readonly id: string;
  readonly name: string;
  readonly title: string;
  readonly description: string;
  readonly class: string;
  readonly run: string;
  readonly publishedAt: string;
}

/** All that is needed to show a board, and to score it again on a part of its cells. */
export interface Board extends BoardHeading {
  readonly version: 1;
  readonly settings: BoardSettings;
  readonly entries: readonly BoardEntry[];
  readonly datasets: readonly BoardDataset[];
  readonly standings: readonly Standing[];
  readonly cells: readonly BoardCell[];
}

export interface BoardSummary extends BoardHeading {
  readonly counts: { readonly entries: number; readonly datasets: number; readonly cells: number };
  readonly leaders: readonly Standing[];
}

export function summarizeBoard(board: Board): BoardSummary {
  const { version, settings, entries, datasets, standings, cells, ...heading } = board;
  return {
    ...heading,
    counts: { entries: entries.length, datasets: datasets.length, cells: cells.length },
    leaders: standings.filter(({ rank }) => rank !== null).slice(0, 3),
  };
}
