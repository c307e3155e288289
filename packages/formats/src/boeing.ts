import { checkDeclaredShape, type Mirror } from './assembler.ts';
import { type Compressed, readAssembled, readElemental, readVectors } from './boeing-sections.ts';
import { columnsOf } from './convert.ts';
import type { MatrixFile } from './data-file.ts';
import { quote } from './format-error.ts';
import { type FortranFormat, parseFormat, readFormatLine } from './fortran-format.ts';
import { LIMITS } from './limits.ts';
import { Scanner } from './scanner.ts';

const LINE_COUNTS = /^\s*\d+(\s+\d+)+(\s|$)/;
const TYPE_AND_SHAPE = /^\s*[a-z]{3}\s+[+-]?\d/i;
const MIRRORS: Record<string, Mirror> = { U: 0, R: 0, S: 1, H: 1, Z: -1 };

interface VectorHeader {
  /** F (full) or M (stored like the matrix), then G if there are guesses, then X if there are solutions. */
  type: string;
  count: number;
  entries: number;
  format: FortranFormat;
}

/** How many lines with content come before the line counts: 1, or 0 if the title is blank. -1 for another format. */
function countTitleLines(bytes: Uint8Array): number {
  const text = new Scanner(bytes.subarray(0, 65536));
  const lines = Array.from({ length: 4 }, () => text.readLine());
  const typeFollows = (k: number) => TYPE_AND_SHAPE.test(lines[k + 1]);
  const formatsFollow = (k: number) => /^\s*\(/.test(lines[k + 2]);
  if (LINE_COUNTS.test(lines[0]) && typeFollows(0)) return 0;
  return [LINE_COUNTS.test(lines[1]), typeFollows(1), formatsFollow(1)].filter(Boolean).length >= 2 ? 1 : -1;
}

export const isBoeing = (bytes: Uint8Array) => countTitleLines(bytes) >= 0;

/** The whole numbers that a header line starts with, of which there must be `least`. */
function leadingCounts(text: Scanner, line: string, least: number, expected: string): number[] {
  const words = line.trim().split(/\s+/);
  const end = words.findIndex((word) => !/^\+?\d+$/.test(word));
  const counts = (end < 0 ? words : words.slice(0, end)).map(Number);
  if (counts.length < least) throw text.error(`expected ${expected}, but found ${quote(words.join(' '))}`);
  return counts;
}

/** Reads a Harwell-Boeing or Rutherford-Boeing matrix. The line counts of the header are often wrong, and are not relied on. */
export function readBoeing(bytes: Uint8Array): MatrixFile {
  const text = new Scanner(bytes);
  const titleLine = countTitleLines(bytes) === 1 ? text.readLine() : '';
  const lineCounts = leadingCounts(text, text.readLine(), 2, 'the counts of lines');
  const typeLine = text.readLine().trim();
  const type = typeLine.slice(0, 3).toUpperCase();
  checkType(text, type);
  const [rows, cols, entries, elementValues = 0] = leadingCounts(
    text,
    typeLine.slice(3),
    3,
    'rows, columns and entries',
  );
  const mirror = MIRRORS[type[1]];
  const isElemental = type[2] === 'E';
  checkDeclaredShape(text, rows, cols, isElemental ? 0 : mirror);
  text.checkLimit(entries, LIMITS.entries, 'entries');

  const formats = readFormatLine(text);
  const stored: Compressed = {
    ...{ rows, cols, entries, mirror },
    pointerFormat: parseFormat(text, formats[0], 'pointers'),
    indexFormat: parseFormat(text, formats[1], 'row indices'),
    valueFormat: type[0] === 'P' ? undefined : parseFormat(text, formats[2], 'values'),
  };
  const vectorHeader = readVectorHeader(text, lineCounts[4] > 0, formats.slice(2).at(-1), stored);
  if (isElemental && vectorHeader?.type[0] === 'M') throw text.error('elemental right-hand sides are not supported');

  const matrix = isElemental ? readElemental(text, stored, elementValues) : readAssembled(text, stored);
  const vectors = vectorHeader && readVectorSections(text, vectorHeader, stored, matrix.cols);
  checkEnd(text);
  const title = titleLine.slice(0, 72).replace(/\|$/, '').trim();
  const name = titleLine.slice(72, 80).trim();
  return {
    kind: 'matrix',
    matrix,
    format: lineCounts.length < 5 && /^[a-z]/.test(typeLine) ? 'rutherford-boeing' : 'harwell-boeing',
    type,
    ...(title && { title }),
    ...(name && { name }),
    storedEntries: entries,
    ...(vectors ?? { rightHandSides: [], guesses: [], solutions: [] }),
  };
}

function checkType(text: Scanner, type: string): void {
  if (!/^[RCIPQ][SUHZR][AE]$/.test(type)) {
    throw text.error(`${quote(type)} is not a matrix type: expected R, I or P, then U, R, S or Z, then A or E`);
  }
  if (type[0] === 'C') throw text.error(`the matrix is complex (type ${type}), and only real data is supported`);
  if (type[0] === 'Q') throw text.error(`type ${type} keeps its values in another file, which is not supported`);
  if (/.RE|PZE/.test(type)) throw text.error(`elemental matrices of type ${type} are not supported`);
}

/** Reads the optional fifth line, which some writers add even when they announce no right-hand side. */
function readVectorHeader(
  text: Scanner,
  announced: boolean,
  source: string | undefined,
  { rows, cols }: Compressed,
): VectorHeader | undefined {
  const start = text.position;
  const match = /^\s*([FM][A-Z ]{0,2})(.*)/.exec(text.readLine().toUpperCase());
  if (!match && announced)
    throw text.error('the header announces right-hand sides, but this line gives no type F or M');
  if (!match) text.position = start;
  if (!match || !announced) return undefined;
  const [count, entries = 0] = leadingCounts(text, match[2], 1, 'the number of right-hand sides');
  if (count === 0) return undefined;
  const type = match[1];
  const valuesEach = rows + (type.includes('G') ? cols : 0) + (type.includes('X') ? cols : 0);
  checkVectorCounts(text, count, valuesEach);
  return { type, count, entries, format: parseFormat(text, source, 'right-hand sides') };
}

function checkVectorCounts(text: Scanner, count: number, valuesEach: number): void {
  text.checkLimit(count, LIMITS.vectors, 'right-hand sides');
  text.checkLimit(count * valuesEach, LIMITS.entries, 'values of vectors');
}

function readVectorSections(
  text: Scanner,
  { type, count, entries, format }: VectorHeader,
  stored: Compressed,
  unknowns: number,
) {
  const rightHandSides =
    type[0] === 'M'
      ? columnsOf(readAssembled(text, { ...stored, cols: count, entries, mirror: 0, valueFormat: format }))
      : readVectors(text, format, count, stored.rows, 'right-hand-side values');
  const guesses = type.includes('G') ? readVectors(text, format, count, unknowns, 'guess values') : [];
  const solutions = type.includes('X') ? readVectors(text, format, count, unknowns, 'solution values') : [];
  return { rightHandSides, guesses, solutions };
}

function checkEnd(text: Scanner): void {
  if (!text.skipToContent()) return;
  const isMatrix = isBoeing(text.bytes.subarray(text.position));
  throw text.error(
    isMatrix ? 'a second matrix starts here: give one matrix a file' : 'there is more data than the header declares',
  );
}

/** Kind (right-hand sides, solutions or estimates), side, organisation, case name, field, and two or three counts. */
const VECTOR_LINE = /^\s*(?:rhs|sln|est)[a-z ]([dse])\s.{0,10}?\s?([rcip])\s+(\d+)\s+(\d+)(?:\s+(\d+))?$/i;

/** Matches the second line of a Rutherford-Boeing file of vectors, or the first if the title is blank. */
const findVectorLine = (text: Scanner) => VECTOR_LINE.exec(text.readLine()) ?? VECTOR_LINE.exec(text.readLine());

export const isBoeingVectors = (bytes: Uint8Array) => findVectorLine(new Scanner(bytes.subarray(0, 65536))) !== null;

/** Reads a Rutherford-Boeing supplementary file of dense or sparse vectors. */
export function readBoeingVectors(bytes: Uint8Array): Float64Array[] {
  const text = new Scanner(bytes);
  const [, organisation, field, ...counts] = (findVectorLine(text) ?? []).map((word) => word?.toLowerCase());
  const [rows, cols, entries] = counts.map((count) => Number(count ?? 0));
  if (field === 'c') throw text.error('the vectors are complex, and only real data is supported');
  if (field === 'p') throw text.error('the vectors are a pattern with no values');
  if (organisation === 'e') throw text.error('elemental right-hand sides are not supported');
  text.checkShape(rows, cols);
  checkVectorCounts(text, cols, rows);
  const formats = readFormatLine(text);
  const vectors =
    organisation === 'd'
      ? readVectors(text, parseFormat(text, formats[0], 'values'), cols, rows, 'values')
      : columnsOf(
          readAssembled(text, {
            ...{ rows, cols, entries, mirror: 0 },
            pointerFormat: parseFormat(text, formats[0], 'pointers'),
            indexFormat: parseFormat(text, formats[1], 'row indices'),
            valueFormat: parseFormat(text, formats[2], 'values'),
          }),
        );
  checkEnd(text);
  return vectors;
}
