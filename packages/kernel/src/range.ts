import type { ParameterSpec, ParameterValue, Range } from './method.ts';

const LARGEST_INTEGER = 2 ** 31 - 1;

/** Reads interval notation such as `[0, 1)` or `(0, inf)`. */
export function parseRange(text: string): Range | undefined {
  const match = /^([[(])\s*([^\s,]+)\s*,\s*([^\s,]+)\s*([\])])$/.exec(text.trim());
  if (!match) return undefined;
  const min = match[2] === '-inf' ? -Infinity : Number(match[2]);
  const max = match[3] === 'inf' ? Infinity : Number(match[3]);
  if (!(min <= max)) return undefined;
  return {
    ...(min > -Infinity && { min, excludesMin: match[1] === '(' }),
    ...(max < Infinity && { max, excludesMax: match[4] === ')' }),
  };
}

export function formatRange({ min, max, excludesMin, excludesMax }: Range): string {
  const low = min === undefined ? '(-inf' : `${excludesMin ? '(' : '['}${min}`;
  const high = max === undefined ? 'inf)' : `${max}${excludesMax ? ')' : ']'}`;
  return `${low}, ${high}`;
}

/** What a parameter accepts, in words: "a number in [0, 1)". */
export function describeAllowed(spec: ParameterSpec): string {
  if (spec.type === 'boolean') return 'true or false';
  if (spec.type === 'choice') return `one of ${spec.choices?.join(', ')}`;
  const kind = spec.type === 'integer' ? 'a whole number' : 'a number';
  return spec.range ? `${kind} in ${formatRange(spec.range)}` : kind;
}

/** The value in the parameter's own type, or undefined if it is not allowed. Text is read as on a command line. */
export function coerceParameter(spec: ParameterSpec, value: unknown): ParameterValue | undefined {
  const text =
    typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean' ? `${value}`.trim() : '';
  if (spec.type === 'choice') return spec.choices?.find((choice) => choice === text);
  if (spec.type === 'boolean') return /^(true|1)$/i.test(text) ? true : /^(false|0)$/i.test(text) ? false : undefined;

  // Adding zero turns -0 into 0, which JSON could not tell apart.
  const number = text === '' ? Number.NaN : Number(text) + 0;
  if (!Number.isFinite(number)) return undefined;
  if (spec.type === 'integer' && !(Number.isInteger(number) && Math.abs(number) <= LARGEST_INTEGER)) return undefined;
  const { min = -Infinity, max = Infinity, excludesMin, excludesMax } = spec.range ?? {};
  const inside = (excludesMin ? number > min : number >= min) && (excludesMax ? number < max : number <= max);
  return inside ? number : undefined;
}
