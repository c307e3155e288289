import { Assembler, checkDeclaredShape, type Mirror } from './assembler.ts';
import type { MatrixFile } from './data-file.ts';
import { quote } from './format-error.ts';
import { LIMITS } from './limits.ts';
import type { DenseMatrix, SparseMatrix } from './matrix.ts';
import { addPlainEntries, plainShape, reservePlainEntries } from './plain-entries.ts';
import { isLineEnd, Scanner } from './scanner.ts';

const PERCENT = 37;
const BANNER = /^\s*%+\s*MatrixMarket/i;
const FIELDS = ['real', 'double', 'integer', 'unsigned-integer', 'pattern'];
const MIRRORS: Record<string, Mirror> = { general: 0, symmetric: 1, hermitian: 1, 'skew-symmetric': -1 };

interface Size {
  rows: number;
  cols: number;
  entries: number;
  mirror: Mirror;
}

/** Comments may come before the banner. Returns the words after it. */
function findBanner(text: Scanner): string[] | undefined {
  while (text.skipToContent() && text.peek() === PERCENT) {
    const line = text.readLine();
    if (BANNER.test(line)) return line.replace(BANNER, '').trim().toLowerCase().split(/\s+/);
  }
}

export const isMatrixMarket = (bytes: Uint8Array) => findBanner(new Scanner(bytes.subarray(0, 65536))) !== undefined;

/** Reads the coordinate form as a sparse matrix, and the array form as a dense one. */
export function readMatrixMarket(bytes: Uint8Array): MatrixFile {
  const text = new Scanner(bytes);
  const [object = '', layout = '', field = '', symmetry = ''] = findBanner(text) ?? [];
  const expect = (word: string, allowed: string[]) => {
    if (allowed.includes(word)) return;
    throw text.error(
      `the Matrix Market banner has ${word ? quote(word) : 'nothing'} in place of ${allowed.join(' or ')}`,
    );
  };
  if (field === 'complex') throw text.error('the matrix is complex, and only real data is supported');
  expect(object, ['matrix']);
  expect(layout, ['coordinate', 'array']);
  const isArray = layout === 'array';
  expect(field, isArray ? FIELDS.filter((name) => name !== 'pattern') : FIELDS);
  expect(symmetry, Object.keys(MIRRORS));
  const labels = readLabels(text);
  const size = readSize(text, isArray, MIRRORS[symmetry]);
  return {
    kind: 'matrix',
    matrix: isArray ? readArray(text, size) : readCoordinates(text, size, field === 'pattern'),
    format: 'matrix-market',
    type: `${layout} ${field} ${symmetry}`,
    ...labels,
    storedEntries: size.entries,
    rightHandSides: [],
    guesses: [],
    solutions: [],
  };
}

/** The SuiteSparse collection writes `% name: GROUP/NAME`, and the title in brackets on the next line. */
function readLabels(text: Scanner): Pick<MatrixFile, 'name' | 'title'> {
  const labels: Pick<MatrixFile, 'name' | 'title'> = {};
  for (let count = 0; count < 20 && text.skipToContent() && text.peek() === PERCENT; count++) {
    const comment = text.readLine().trim().slice(1).trim();
    if (/^name:/i.test(comment)) labels.name ??= comment.slice(5).trim();
    else if (labels.name && /^\[.*\]$/.test(comment)) labels.title ??= comment.slice(1, -1).trim();
  }
  return labels;
}

function readSize(text: Scanner, isArray: boolean, mirror: Mirror): Size {
  if (!text.skipToContent(PERCENT)) throw text.error('the file is cut short before the size line');
  const line = text.readLine();
  const counts = line.split('%')[0].trim().split(/\s+/).map(Number);
  if (counts.length !== (isArray ? 2 : 3) || !counts.every((count) => Number.isInteger(count) && count >= 0)) {
    throw text.error(`expected the size, "rows columns${isArray ? '' : ' entries'}", but found ${quote(line)}`);
  }
  const [rows, cols] = counts;
  checkDeclaredShape(text, rows, cols, mirror);
  text.checkLimit(isArray ? rows * cols : counts[2], LIMITS.entries, 'entries');
  const arrayEntries = mirror === 0 ? rows * cols : (rows * (rows + mirror)) / 2;
  const entries = Math.abs(isArray ? arrayEntries : counts[2]);
  // The shortest entry is "\n1" or "\n1 1".
  if (entries * (isArray ? 2 : 4) > text.remaining) {
    throw text.error(
      `the header declares ${entries} entries, but only ${text.remaining} bytes follow: the file is cut short`,
    );
  }
  return { rows, cols, entries, mirror };
}

function startEntry(text: Scanner, done: number, entries: number): void {
  if (text.skipToContent(PERCENT)) return;
  throw text.error(`the file is cut short: it has ${done} of the ${entries} entries that the header declares`);
}

function endEntry(text: Scanner, form: string): void {
  text.skipBlanks();
  if (isLineEnd(text.peek()) || text.peek() === PERCENT) return;
  throw text.error(`expected ${form} on a line, but ${quote(text.wordAt(text.position))} follows`);
}

function endFile(text: Scanner, entries: number): void {
  if (text.skipToContent(PERCENT))
    throw text.error(`there are more entries than the ${entries} that the header declares`);
}

function startField(text: Scanner, what: string): void {
  text.skipBlanks();
  if (isLineEnd(text.peek())) throw text.error(`the entry is cut short: it has no ${what}`);
}

/** Reads an index from 1, and returns it from 0. */
function readIndex(text: Scanner, size: number, what: string): number {
  startField(text, what);
  const digits = text.digits();
  const index = digits < 0 ? text.number() : digits;
  if (index >= 1 && index <= size && Number.isInteger(index)) return (index - 1) | 0;
  throw text.error(`${what} ${index} is not a whole number from 1 to ${size}`);
}

/** Two passes over the text, so that the only arrays ever allocated are those of the result. */
function readCoordinates(text: Scanner, size: Size, isPattern: boolean): SparseMatrix {
  const assembler = new Assembler(text, size.rows, size.cols, size.mirror);
  const start = text.position;
  reserveEntries(text, size, assembler);
  endFile(text, size.entries);
  assembler.allocate();
  text.position = start;
  addEntries(text, size, assembler, isPattern);
  return assembler.finish();
}

function reserveEntries(text: Scanner, { rows, cols, entries, mirror }: Size, assembler: Assembler): void {
  const shape = plainShape(text, rows, cols);
  for (let k = 0; k < entries; k++) {
    k += reservePlainEntries(text, shape, assembler, entries - k, mirror !== 0);
    if (k === entries) break;
    startEntry(text, k, entries);
    const i = readIndex(text, rows, 'row index');
    assembler.reserve(i, mirror === 0 ? 0 : readIndex(text, cols, 'column index'));
    text.skipLine();
  }
}

function addEntries(text: Scanner, { rows, cols, entries }: Size, assembler: Assembler, isPattern: boolean): void {
  const shape = plainShape(text, rows, cols);
  for (let k = 0; k < entries; k++) {
    k += addPlainEntries(text, shape, assembler, entries - k, isPattern);
    if (k === entries) break;
    startEntry(text, k, entries);
    const i = readIndex(text, rows, 'row index');
    const j = readIndex(text, cols, 'column index');
    if (!isPattern) startField(text, 'value');
    assembler.add(i, j, isPattern ? 1 : text.number(PERCENT));
    endEntry(text, isPattern ? '"row column"' : '"row column value"');
  }
}

function readArray(text: Scanner, { rows, cols, entries, mirror }: Size): DenseMatrix {
  const values = new Float64Array(rows * cols);
  let done = 0;
  for (let j = 0; done < entries; j++) {
    for (let i = mirror === 0 ? 0 : mirror > 0 ? j : j + 1; i < rows; i++) {
      startEntry(text, done++, entries);
      const value = text.number(PERCENT);
      values[i * cols + j] = value;
      if (mirror !== 0) values[j * cols + i] = mirror > 0 ? value : 0 - value;
      // A matrix typed row by row would silently be transposed.
      if (rows > 1 && cols > 1) endEntry(text, 'one value');
    }
  }
  endFile(text, entries);
  return { storage: 'dense', rows, cols, values };
}
