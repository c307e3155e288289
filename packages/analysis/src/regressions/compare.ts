import { type ChangeKind, compareCell, obstacleBetween } from './cell-rules.ts';
import { type CellName, cellId, cellName, type Finding, type MeasuredCell } from './measurement.ts';

export const DEFAULT_THRESHOLD = 0.02;

export const VERDICTS = ['passed', 'regressed', 'incomplete', 'no-baseline'] as const;

export interface Comparison {
  /** Only `passed` is a pass. `incomplete`: the platform failed a cell. `no-baseline`: no cell could be compared. */
  readonly verdict: (typeof VERDICTS)[number];
  readonly threshold: number;
  /** The number of cells that were compared. */
  readonly compared: number;
  readonly regressions: readonly Finding[];
  readonly improvements: readonly Finding[];
  readonly notices: readonly Finding[];
  readonly added: readonly CellName[];
  readonly missing: readonly CellName[];
  readonly incomparable: readonly (CellName & { readonly reason: string })[];
}

/** Compares a run with its baseline on the cells that both have. `threshold` is a share: 0.02 is 2%. */
export function compareRuns(
  baseline: readonly MeasuredCell[],
  candidate: readonly MeasuredCell[],
  threshold: number = DEFAULT_THRESHOLD,
): Comparison {
  const unmatched = new Map(baseline.map((cell) => [cellId(cell), cell]));
  const found: Record<ChangeKind, Finding[]> = { regression: [], improvement: [], notice: [] };
  const added: CellName[] = [];
  const incomparable: Comparison['incomparable'][number][] = [];
  for (const after of candidate) {
    const before = unmatched.get(cellId(after));
    unmatched.delete(cellId(after));
    const reason = before && obstacleBetween(before, after);
    if (!before) added.push(cellName(after));
    else if (reason) incomparable.push({ ...cellName(after), reason });
    else for (const { kind, ...finding } of compareCell(before, after, threshold)) found[kind].push(finding);
  }
  const compared = candidate.length - added.length - incomparable.length;
  const verdictOf = (): Comparison['verdict'] => {
    if (found.regression.length > 0) return 'regressed';
    if (candidate.some(({ status }) => status === 'failed')) return 'incomplete';
    return compared > 0 ? 'passed' : 'no-baseline';
  };
  return {
    verdict: verdictOf(),
    threshold,
    compared,
    regressions: found.regression,
    improvements: found.improvement,
    notices: found.notice,
    added,
    missing: [...unmatched.values()].map(cellName),
    incomparable,
  };
}
