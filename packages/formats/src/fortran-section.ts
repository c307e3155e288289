import { quote } from './format-error.ts';
import type { Field, FortranFormat } from './fortran-format.ts';
import { isBlank, MINUS, PLUS, Scanner, SPACE, TAB } from './scanner.ts';

const CARD_WIDTH = 80;
const CARD_DATA_WIDTH = 72;

/** A run of numbers that one Fortran READ statement would take. It starts on a new line. */
export interface Section {
  /** A plural, for messages. */
  what: string;
  count: number;
  format: FortranFormat;
  /** Where the section is several vectors of this length, each may start on a new line. */
  vectorLength?: number;
}

/** Call before allocating for a section: each number takes a byte at least. */
export function checkRoom(text: Scanner, { what, count }: Section): void {
  if (count <= text.remaining) return;
  throw text.error(
    `the header declares ${count} ${what}, but only ${text.remaining} bytes follow: the file is cut short`,
  );
}

/**
 * Passes each number to `accept`, with the scanner on its line. A line is cut by column where its numbers fill the
 * format's fields, and otherwise at blanks: SciPy, for one, writes fields narrower than it declares.
 * Unlike Fortran, it never takes a missing number for zero and never ignores an extra one.
 */
export function readSection(text: Scanner, section: Section, accept: (value: number, index: number) => void): void {
  const { what, count, format, vectorLength = count } = section;
  const numbers = new Float64Array(format.firstLine.length);
  let allAligned = true;
  for (let done = 0; done < count; ) {
    if (!text.skipToLineStart()) {
      throw text.error(`the file is cut short: it has ${done} of the ${count} ${what} that the header declares`);
    }
    const fields = done === 0 ? format.firstLine : format.laterLines;
    const start = text.position;
    text.skipLine();
    const lineEnd = text.position;
    const end = trimEnd(text.bytes, lineEnd);
    const most = Math.min(fields.length, count - done);
    const toVectorEnd = vectorLength - (done % vectorLength);
    const isComplete = (found: number) => found === most || (found < most && found === toVectorEnd);

    let found = cutByColumn(text, start, end, fields, numbers);
    if (!isComplete(found) && hasCardLabel(text.bytes.subarray(start, end), fields, most)) {
      found = cutByColumn(text, start, start + fields[most - 1].end, fields, numbers);
    }
    if (!isComplete(found)) found = cutWithTabStops(text.bytes.subarray(start, end), fields, numbers) ?? found;
    if (!isComplete(found)) {
      const mayBeCut = lineEnd === text.bytes.length && endsMidNumber(text, start, fields, allAligned && done > 0);
      if (mayBeCut) throw text.error(`the file is cut short inside the ${what}`, start);
      allAligned = false;
      if (found < 0) found = cutAtBlanks(text, start, end, fields, numbers);
    }
    if (!isComplete(found)) {
      const declared = `the header declares ${count} in the format ${quote(format.source)}`;
      throw text.error(`found ${found} ${what} on this line but expected ${most}, as ${declared}`, start);
    }
    text.position = lineEnd;
    for (let k = 0; k < found; k++) accept(numbers[k], done++);
  }
}

function trimEnd(bytes: Uint8Array, lineEnd: number): number {
  let end = lineEnd;
  while (isBlank(bytes[end - 1])) end--;
  return end;
}

/** Columns 73 to 80 of a punched card may hold a sequence number or, as in ILLC1033, remains of an earlier card. */
function hasCardLabel(line: Uint8Array, fields: Field[], used: number): boolean {
  const width = fields[used - 1].end;
  if (line.length <= CARD_DATA_WIDTH || line.length > CARD_WIDTH || width > CARD_DATA_WIDTH) return false;
  if (used < fields.length && fields[used].end === line.length) return false;
  if (width === CARD_DATA_WIDTH) return line.length === CARD_WIDTH;
  return line.subarray(width, CARD_DATA_WIDTH).every(isBlank);
}

/** How many numbers the line has, each ending in its field's last column; -1 if it is not laid out so. */
function cutByColumn(text: Scanner, start: number, end: number, fields: Field[], numbers: Float64Array): number {
  for (let k = 0; k < fields.length; k++) {
    const field = fields[k];
    const fieldEnd = start + field.end;
    if (fieldEnd > end) return -1;
    text.position = start + field.start;
    // A number that spills into skipped columns would lose its sign or its first digits.
    if ((k > 0 ? fields[k - 1].end : 0) < field.start && spillsLeft(text)) return -1;
    while (text.peek() === SPACE) text.position++;
    numbers[k] = text.real(fieldEnd, field.decimals, field.scale);
    if (text.position !== fieldEnd || !Number.isFinite(numbers[k])) return -1;
    if (fieldEnd === end) return k + 1;
  }
  return -1;
}

const spillsLeft = (text: Scanner) =>
  text.peek() !== SPACE && /[-+.\d]/.test(String.fromCharCode(text.bytes[text.position - 1]));

/** An editor may have turned runs of blanks into tabs, with stops every 8 columns. */
function cutWithTabStops(line: Uint8Array, fields: Field[], numbers: Float64Array): number | undefined {
  if (line.length > fields[fields.length - 1].end || line.length > 65536 || !line.includes(TAB)) return undefined;
  const expanded = new Uint8Array(8 * line.length).fill(SPACE);
  let column = 0;
  for (const byte of line) {
    if (byte === TAB) column += 8 - (column % 8);
    else expanded[column++] = byte;
  }
  return cutByColumn(new Scanner(expanded), 0, column, fields, numbers);
}

function cutAtBlanks(text: Scanner, start: number, end: number, fields: Field[], numbers: Float64Array): number {
  let found = 0;
  text.position = start;
  for (text.skipBlanks(); text.position < end; text.skipBlanks()) {
    const { decimals, scale } = fields[Math.min(found, fields.length - 1)];
    const at = text.position;
    const value = text.real(end, decimals, scale);
    const next = text.peek();
    if (!Number.isFinite(value) || !(text.position === end || isBlank(next) || next === PLUS || next === MINUS)) {
      throw text.badNumber(at);
    }
    if (decimals > 0 && !text.sawPoint && value !== 0) {
      const word = quote(text.wordAt(at));
      throw text.error(
        `${word} is outside its columns and has no decimal point, so it may or may not mean ${value}`,
        at,
      );
    }
    if (found < numbers.length) numbers[found] = value;
    found++;
  }
  return found;
}

/** For a last line with no line end that does not fill its fields: whether its last number looks incomplete. */
function endsMidNumber(text: Scanner, start: number, fields: Field[], earlierLinesAligned: boolean): boolean {
  const { bytes } = text;
  const length = bytes.length - start;
  const last = fields.findIndex((field) => field.end >= length);
  if (last < 0 || fields[last].end === length || bytes.subarray(start).includes(TAB)) return false;
  if (earlierLinesAligned) return true;
  if (last > 0 && cutByColumn(text, start, start + fields[last - 1].end, fields, new Float64Array(last)) > 0)
    return true;
  const ending = String.fromCharCode(...bytes.subarray(-8));
  return 'ED'.includes(fields[last].letter) ? !/[+-]\d{2,3}\s*$/.test(ending) : last === 0;
}
