/** Making a format costs far more than using one. */
let format: Intl.NumberFormat | undefined;

function grouped(value: number): string {
  if (Math.abs(value) < 1000) return `${value}`;
  format ??= new Intl.NumberFormat('en-US', { maximumFractionDigits: 20 });
  return format.format(value);
}

/** Three significant digits, without an exponent. */
export function threeDigits(value: number): string {
  return value >= 999.5 ? grouped(Math.round(value)) : `${Number(value.toPrecision(3))}`;
}

function withUnit(value: number, step: number, units: readonly string[]): string {
  let [scaled, unit] = [value, 0];
  for (; scaled >= 999.5 && unit < units.length - 1; unit++) scaled /= step;
  return threeDigits(scaled) + units[unit];
}

export const formatAmount = (value: number): string => withUnit(value, 1000, ['', ' k', ' M', ' G', ' T', ' P']);
export const formatDuration = (seconds: number): string => withUnit(seconds * 1e6, 1000, [' µs', ' ms', ' s']);
export const formatMemory = (bytes: number): string => withUnit(bytes, 1024, [' B', ' KiB', ' MiB', ' GiB']);

/** A score or any other ratio. It is infinite where the best cost is zero. */
export function formatRatio(ratio: number): string {
  if (!Number.isFinite(ratio)) return '∞';
  return ratio < 99.95 ? ratio.toFixed(ratio < 9.995 ? 2 : 1) : grouped(Math.round(ratio));
}

/** Up to `digits` digits, in exponent form where the plain one would be long. */
export function formatFigure(value: number, digits = 4): string {
  if (Number.isInteger(value) && Math.abs(value) < 1e12) return grouped(value);
  const rounded = Number(value.toPrecision(digits));
  const isPlain = Math.abs(rounded) >= 0.01 && Math.abs(rounded) < 1e6;
  return isPlain ? grouped(rounded) : rounded.toExponential();
}
