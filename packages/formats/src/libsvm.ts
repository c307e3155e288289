import type { SamplesFile } from './data-file.ts';
import { quote } from './format-error.ts';
import { checkLimit, LIMITS } from './limits.ts';
import { isLineEnd, Scanner, SPACE } from './scanner.ts';

const HASH = 35;
const ZERO = 48;
const COLON = 58;
/** As in " 1:1". */
const SHORTEST_ENTRY = 4;

const isAtEnd = (text: Scanner) => isLineEnd(text.peek()) || text.peek() === HASH;

/** The first line that holds more than a label decides, since a sample may have no features. */
export function isLibsvm(bytes: Uint8Array): boolean {
  const text = new Scanner(bytes);
  while (text.skipToContent(HASH)) {
    const start = text.position;
    const isNumber = !Number.isNaN(text.real());
    text.skipBlanks();
    if (isNumber && isAtEnd(text)) continue;
    text.position = start;
    return /^(\S+\s+)?(\d+|qid):/i.test(text.readLine().trimStart());
  }
  return false;
}

function readLabel(text: Scanner): number {
  const start = text.position;
  const label = text.real();
  if (Number.isFinite(label) && (text.peek() <= SPACE || text.peek() === HASH)) return label + 0;
  const word = text.wordAt(start);
  if (word.includes(':')) throw text.error(`expected a label, but the line starts with ${quote(word)}`, start);
  if (/^[+-]?\d+(,\d+)+$/.test(word)) {
    throw text.error(`the label ${quote(word)} has a comma: give one label a sample, with a decimal point`, start);
  }
  throw text.badNumber(start);
}

/** Reads `INDEX:`. For a query id, which only ranking uses, it gives -1. */
function readIndex(text: Scanner): number {
  const { bytes, position: start } = text;
  let p = start;
  let index = 0;
  for (; bytes[p] >= ZERO && bytes[p] <= ZERO + 9; p++) index = index * 10 + (bytes[p] - ZERO);
  if (p === start && /^qid:/i.test(text.wordAt(start))) {
    p += 3;
    index = -1;
  }
  if (p === start || bytes[p] !== COLON) {
    throw text.error(`expected INDEX:VALUE with a whole index from 0 up, but found ${quote(text.wordAt(start))}`);
  }
  text.checkLimit(index, LIMITS.dimension - 1, 'features');
  text.position = p + 1;
  text.skipBlanks();
  if (isAtEnd(text)) throw text.error(`${quote(text.wordAt(start))} has no value: the line may be cut short`, start);
  return index;
}

/** Sorts the entries of one sample by feature, and returns a feature that occurs twice, if one does. */
function sortSample(columns: Int32Array, values: Float64Array): number | undefined {
  const entries = Array.from(columns, (j, p) => [j, values[p]]).sort(([a], [b]) => a - b);
  for (const [p, entry] of entries.entries()) [columns[p], values[p]] = entry;
  return columns.find((j, p) => j === columns[p + 1]);
}

function countColons(bytes: Uint8Array): number {
  let count = 0;
  for (let p = 0; p < bytes.length; p++) if (bytes[p] === COLON) count++;
  return count;
}

/** Reads lines of `LABEL INDEX:VALUE ...`. Indices count from 1, unless the file uses the index 0. */
export function readLibsvm(bytes: Uint8Array): SamplesFile {
  const text = new Scanner(bytes);
  const room = Math.min(countColons(text.bytes), Math.ceil(bytes.length / SHORTEST_ENTRY));
  checkLimit(room, LIMITS.entries, 'entries');
  const [columns, values] = [new Int32Array(room), new Float64Array(room)];
  const [labels, rowStart]: number[][] = [[], [0]];
  let [count, base, largest] = [0, 1, 0];
  while (text.skipToContent(HASH)) {
    text.checkLimit(labels.push(readLabel(text)), LIMITS.dimension, 'samples');
    const start = count;
    let isSorted = true;
    for (text.skipBlanks(); !isAtEnd(text); text.skipBlanks()) {
      const j = readIndex(text);
      const value = text.number(HASH);
      if (j < 0) continue;
      if (count > start && j <= columns[count - 1]) isSorted = false;
      if (j === 0) base = 0;
      if (j > largest) largest = j;
      columns[count] = j;
      values[count++] = value;
    }
    const repeated = isSorted ? undefined : sortSample(columns.subarray(start, count), values.subarray(start, count));
    if (repeated !== undefined) throw text.error(`feature ${repeated} occurs twice in this sample`);
    count = dropZeros(columns, values, start, count);
    rowStart.push(count);
  }
  for (let p = 0; p < count; p++) columns[p] -= base;
  return {
    kind: 'samples',
    format: 'libsvm',
    matrix: {
      storage: 'sparse',
      rows: labels.length,
      cols: largest + 1 - base,
      rowStart: Int32Array.from(rowStart),
      columns: count === room ? columns : columns.slice(0, count),
      values: count === room ? values : values.slice(0, count),
    },
    labels: Float64Array.from(labels),
  };
}

/** Closes up the entries from `start` to `end`, and returns their new end. */
function dropZeros(columns: Int32Array, values: Float64Array, start: number, end: number): number {
  let kept = start;
  for (let p = start; p < end; p++) {
    if (values[p] === 0) continue;
    columns[kept] = columns[p];
    values[kept++] = values[p];
  }
  return kept;
}
