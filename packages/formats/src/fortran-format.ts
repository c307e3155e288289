import { quote } from './format-error.ts';
import type { Scanner } from './scanner.ts';

/** Where a number stands on its line, in columns from 0, and how it is read. */
export interface Field {
  start: number;
  end: number;
  /** The descriptor: I, F, E, D or G. */
  letter: string;
  /** The d of Fw.d: digits after the implied point, for a number written without one. */
  decimals: number;
  /** The k of kP: a number written without an exponent is divided by 10^k. */
  scale: number;
}

export interface FortranFormat {
  source: string;
  firstLine: Field[];
  /** On each later line Fortran starts again from the last top-level group, and keeps the scale factor. */
  laterLines: Field[];
}

type Step =
  { skip: number } | { column: number } | { scale: number } | { letter: string; width: number; decimals: number };

const MOST_STEPS = 100_000;
const TOKEN =
  /,|:|BN|S[PS]?|(?<scale>[+-]?\d+)P|(?<skip>\d*)X|TR(?<right>\d+)|T(?<column>[1-9]\d*)|(?<groupRepeat>\d*)\(|(?<close>\))|(?<repeat>\d*)(?<letter>E[SN]?|[IFDG])(?<width>[1-9]\d{0,2})(?:\.(?<decimals>\d{1,3})(?:E\d(?![\d.]))?)?/y;

/** The formats on the next line, each found by its balanced parentheses. */
export function readFormatLine(text: Scanner): string[] {
  const line = text.readLine();
  const formats: string[] = [];
  for (let k = 0, depth = 0, start = 0; k < line.length; k++) {
    if (line[k] === '(' && depth++ === 0) start = k;
    if (line[k] === ')' && depth > 0 && --depth === 0) formats.push(line.slice(start, k + 1));
  }
  return formats;
}

/** Turns a format such as `(1X,3(1P,E24.16))` into columns. Errors name the scanner's line. */
export function parseFormat(text: Scanner, source: string | undefined, what: string): FortranFormat {
  if (source === undefined) throw text.error(`the header gives no Fortran format for the ${what}`);
  const refuse = (cause: string) => text.error(`the Fortran format ${quote(source)} ${cause}`);
  const body = source.replace(/\s/g, '').toUpperCase().slice(1, -1);
  const steps: Step[] = [];
  const groups: { start: number; count: number }[] = [];
  let restart = 0;
  const repeatFrom = (start: number, count: number) => {
    const once = steps.splice(start);
    if (start + Math.max(once.length, 1) * count > MOST_STEPS) throw refuse(`has more than ${MOST_STEPS} items`);
    for (let k = 0; k < count && once.length > 0; k++) for (const step of once) steps.push(step);
  };
  for (let at = 0; at < body.length; at = TOKEN.lastIndex) {
    TOKEN.lastIndex = at;
    const token = TOKEN.exec(body)?.groups;
    if (!token) throw refuse(`is not understood from ${quote(body.slice(at))}`);
    if (token.scale) {
      if (Math.abs(Number(token.scale)) > 999) throw refuse('has a scale factor past 999');
      steps.push({ scale: Number(token.scale) });
    } else if (token.column) steps.push({ column: Number(token.column) - 1 });
    else if (token.right || token.skip !== undefined) steps.push({ skip: Number(token.right || token.skip || 1) });
    else if (token.groupRepeat !== undefined) {
      if (groups.length === 0) restart = steps.length;
      groups.push({ start: steps.length, count: Number(token.groupRepeat || 1) });
    } else if (token.close) {
      const group = groups.pop();
      if (group) repeatFrom(group.start, group.count);
    } else if (token.letter) {
      steps.push({ letter: token.letter[0], width: Number(token.width), decimals: Number(token.decimals ?? 0) });
      repeatFrom(steps.length - 1, Number(token.repeat || 1));
    }
  }
  const first = layOut(steps, 0);
  const later = layOut(steps.slice(restart), first.scale);
  if (later.fields.length === 0) throw refuse('has no field for a number');
  return { source, firstLine: first.fields, laterLines: later.fields };
}

function layOut(steps: Step[], initialScale: number): { fields: Field[]; scale: number } {
  const fields: Field[] = [];
  let scale = initialScale;
  let start = 0;
  for (const step of steps) {
    if ('scale' in step) scale = step.scale;
    else if ('skip' in step) start += step.skip;
    else if ('column' in step) start = step.column;
    else {
      const { letter, width, decimals } = step;
      const reading = letter === 'I' ? { decimals: 0, scale: 0 } : { decimals, scale };
      fields.push({ start, end: start + width, letter, ...reading });
      start += width;
    }
  }
  return { fields, scale };
}
