import type { Figure, Finding, Metric } from './measurement.ts';

const DIGEST_CHARACTERS = 12;

/** A figure of a finding, as people read it. */
export function formatFigure(metric: Metric, value: Figure): string {
  if (value === null) return 'none';
  if (typeof value === 'string') return value.slice(0, DIGEST_CHARACTERS);
  if (metric === 'memory') return `${(value / 1024).toLocaleString('en-US')} KiB`;
  return metric !== 'accuracy' && Number.isInteger(value) ? value.toLocaleString('en-US') : value.toExponential(2);
}

/** After over before, where both are positive numbers. */
export function ratioOf({ before, after }: Pick<Finding, 'before' | 'after'>): number | undefined {
  return typeof before === 'number' && typeof after === 'number' && before > 0 ? after / before : undefined;
}

/** Such as `+5.3%` or `12.0x`. Empty if the figures are not numbers. */
export function formatChange(finding: Pick<Finding, 'before' | 'after'>): string {
  const ratio = ratioOf(finding);
  if (ratio === undefined) return '';
  return ratio >= 10 ? `${ratio.toPrecision(3)}x` : `${ratio >= 1 ? '+' : ''}${(100 * (ratio - 1)).toFixed(1)}%`;
}

/** One line, such as `lsqr on ash958: work went from 1,000 to 1,100 (+10.0%)`. */
export function describeFinding(finding: Omit<Finding, 'seed'>): string {
  const { entry, dataset, metric } = finding;
  const [before, after] = [finding.before, finding.after].map((value) => formatFigure(metric, value));
  if (metric === 'determinism')
    return `${entry} on ${dataset}: determinism is broken; one cell gave ${before} and then ${after}`;
  const change = formatChange(finding);
  return `${entry} on ${dataset}: ${metric} went from ${before} to ${after}${change && ` (${change})`}`;
}
