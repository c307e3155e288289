import type { Board, BoardDataset } from '../board.ts';

export const DATASET_FACETS = ['shape', 'size', 'condition', 'group'] as const;
export const FACETS = [...DATASET_FACETS, 'family'] as const;
export type DatasetFacet = (typeof DATASET_FACETS)[number];
export type Facet = (typeof FACETS)[number];

const UNKNOWN = 'unknown';

/** The values of each facet that has fixed ones, in order. */
const ORDER: Partial<Record<Facet, readonly string[]>> = {
  shape: ['tall', 'square', 'wide', UNKNOWN],
  size: ['small', 'medium', 'large', UNKNOWN],
  condition: ['well', 'moderate', 'ill', UNKNOWN],
};

/** The rows and columns of the matrix as the methods get it. */
export function dimensionsOf({ figures, problem }: BoardDataset): [number, number] | null {
  if (!figures) return null;
  return problem.options.transpose ? [figures.cols, figures.rows] : [figures.rows, figures.cols];
}

export function facetOf(dataset: BoardDataset, facet: DatasetFacet): string {
  const { figures, condition, group, digest } = dataset;
  if (facet === 'group') return group ?? (digest === null ? 'generated' : 'uploaded');
  if (facet === 'condition') {
    return condition === null ? UNKNOWN : condition < 1e2 ? 'well' : condition < 1e5 ? 'moderate' : 'ill';
  }
  const dimensions = dimensionsOf(dataset);
  if (!figures || !dimensions) return UNKNOWN;
  if (facet === 'size') return figures.nonzeros < 1e4 ? 'small' : figures.nonzeros < 1e5 ? 'medium' : 'large';
  const [rows, cols] = dimensions;
  return rows > cols ? 'tall' : rows < cols ? 'wide' : 'square';
}

/** The values that a facet has on this board, each with its number of datasets or entries. */
export function facetCounts({ datasets, entries }: Board, facet: Facet): [string, number][] {
  const values =
    facet === 'family' ? entries.map(({ family }) => family) : datasets.map((each) => facetOf(each, facet));
  const present = new Set(values);
  const ordered = ORDER[facet]?.filter((value) => present.has(value)) ?? [...present].sort();
  return ordered.map((value) => [value, values.filter((each) => each === value).length]);
}
