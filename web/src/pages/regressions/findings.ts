import { formatFigure, threeDigits } from '@solverbench/analysis/views';
import type { HistoryItem, Release } from '@solverbench/platform';

const SHOWN_OF_DIGEST = 10;

function shown(value: HistoryItem['before']): string {
  return typeof value === 'number' ? formatFigure(value) : (value?.slice(0, SHOWN_OF_DIGEST) ?? 'none');
}

/** "work 1,000 → 1,100 (+10%)" */
export function changeText({ metric, before, after }: Pick<HistoryItem, 'metric' | 'before' | 'after'>): string {
  if (before === null) return `${metric} ${shown(after)}`;
  const growth = typeof before === 'number' && typeof after === 'number' && before > 0 ? after / before - 1 : null;
  const share = growth === null ? '' : ` (${growth < 0 ? '−' : '+'}${threeDigits(100 * Math.abs(growth))}%)`;
  return `${metric} ${shown(before)} → ${shown(after)}${share}`;
}

export function releaseText(release: Release | null): string {
  if (!release) return 'unknown';
  return `${release.commit ? `commit ${release.commit.slice(0, 8)}, ` : ''}kernel ${release.kernel.slice(0, 8)}`;
}
