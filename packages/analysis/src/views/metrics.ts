import type { BoardCell } from '../board.ts';
import { formatAmount, formatDuration, formatMemory } from './numbers.ts';

export const METRIC_NAMES = ['work', 'time', 'iterations', 'memory'] as const;
export type MetricName = (typeof METRIC_NAMES)[number];

export interface Metric {
  readonly of: (cell: BoardCell) => number;
  readonly format: (value: number) => string;
  readonly unit: string;
  /** Of the geometric mean. Work's is the board's own. */
  readonly shift?: number;
  /** Whether curves record it, so that it is known at looser tolerances too. */
  readonly isOnCurve: boolean;
}

export const METRICS: Readonly<Record<MetricName, Metric>> = {
  work: { of: (cell) => cell.work, format: formatAmount, unit: 'instructions', isOnCurve: true },
  time: { of: (cell) => cell.seconds ?? 0, format: formatDuration, unit: 'seconds', shift: 1e-5, isOnCurve: false },
  iterations: { of: (cell) => cell.iterations, format: formatAmount, unit: 'iterations', shift: 1, isOnCurve: true },
  memory: { of: (cell) => cell.peakMemory, format: formatMemory, unit: 'bytes', shift: 0, isOnCurve: false },
};
