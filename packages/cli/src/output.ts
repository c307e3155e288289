import stringWidth from 'string-width';

export type Cell = string | number | null | undefined;

export interface Column<Row> {
  readonly heading: string;
  readonly value: (row: Row) => Cell;
  readonly align?: 'left' | 'right';
}

/** Names come from files and strangers, and a control character in one could drive the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}

export function printJson(value: unknown): void {
  console.log(JSON.stringify(value, null, 2));
}

export function formatCount(value: number): string {
  return Math.round(value).toLocaleString('en-US');
}

/** Six digits, in exponent form where the plain one would be long. */
export function formatNumber(value: number | null): string {
  if (value === null) return '-';
  if (Number.isInteger(value) && Math.abs(value) < 1e15) return formatCount(value);
  const size = Math.abs(value);
  return size >= 1e-3 && size < 1e7 ? `${Number(value.toPrecision(7))}` : Number(value.toPrecision(6)).toExponential();
}

export function formatBytes(bytes: number): string {
  return bytes < 2 ** 20 ? `${(bytes / 2 ** 10).toFixed(0)} KiB` : `${(bytes / 2 ** 20).toFixed(1)} MiB`;
}

export function formatSeconds(seconds: number): string {
  return seconds < 1 ? `${(seconds * 1000).toPrecision(3)} ms` : `${seconds.toFixed(2)} s`;
}

function alignRows(rows: readonly (readonly Cell[])[], isRight: (column: number) => boolean): string[] {
  const texts = rows.map((row) => row.map((cell) => printable(`${cell ?? '-'}`)));
  const widths = (texts[0] ?? []).map((_, k) =>
    texts.reduce((widest, row) => Math.max(widest, stringWidth(row[k])), 0),
  );
  const pad = (text: string, k: number): string => {
    const blanks = ' '.repeat(widths[k] - stringWidth(text));
    return isRight(k) ? blanks + text : text + blanks;
  };
  return texts.map((row) => row.map(pad).join('  ').trimEnd());
}

export function formatTable<Row>(columns: readonly Column<Row>[], rows: readonly Row[]): string {
  const cells = [columns.map(({ heading }) => heading), ...rows.map((row) => columns.map(({ value }) => value(row)))];
  const [heading, ...body] = alignRows(cells, (k) => columns[k].align === 'right');
  const width = [heading, ...body].reduce((widest, line) => Math.max(widest, stringWidth(line)), 0);
  return [heading, '-'.repeat(Math.min(width, process.stdout.columns || 120)), ...body].join('\n');
}

/** Labels and values in two columns. A pair whose value is undefined is left out. */
export function formatPairs(pairs: readonly (readonly [string, Cell])[]): string {
  return alignRows(
    pairs.filter(([, value]) => value !== undefined),
    () => false,
  ).join('\n');
}
