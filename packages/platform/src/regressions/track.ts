import {
  type Change,
  cellName,
  compareCell,
  type Finding,
  type MeasuredCell,
  obstacleBetween,
} from '@solverbench/analysis';
import type { CellState } from './baseline.ts';

export interface CellEvent extends Finding {
  readonly kind: Change['kind'] | 'added' | 'missing';
  readonly note?: string;
}

export interface CellStep {
  readonly state: CellState;
  /** What differs from the run before. */
  readonly events: readonly CellEvent[];
}

function begin(cell: MeasuredCell, note?: string): CellStep {
  const event = { ...cellName(cell), kind: 'added', metric: 'work', before: null, after: cell.work, note } as const;
  return { state: { baseline: cell, latest: cell, isMissing: false }, events: [event] };
}

/**
 * What a run makes of a tracked cell, or undefined if it changes nothing. The baseline follows a clear improvement,
 * so that a gain cannot be lost unseen, and nothing else, so that small steps add up.
 */
export function stepCell(
  state: CellState | undefined,
  cell: MeasuredCell | undefined,
  threshold: number,
): CellStep | undefined {
  if (cell?.status === 'failed') return undefined;
  if (!state) return cell && begin(cell);
  const { baseline, latest, isMissing } = state;
  if (!cell) {
    const event = { ...cellName(latest), kind: 'missing', metric: 'work', before: latest.work, after: null } as const;
    return isMissing ? undefined : { state: { baseline, latest, isMissing: true }, events: [event] };
  }
  const obstacle = obstacleBetween(baseline, cell);
  if (obstacle) return begin(cell, obstacle);
  const events = [...(isMissing ? begin(cell).events : []), ...compareCell(latest, cell, threshold)];
  const kinds = new Set(compareCell(baseline, cell, threshold).map(({ kind }) => kind));
  const isBetter = kinds.has('improvement') && !kinds.has('regression');
  if (events.length === 0 && !isBetter && cell.key === latest.key) return undefined;
  return { state: { baseline: isBetter ? cell : baseline, latest: cell, isMissing: false }, events };
}
