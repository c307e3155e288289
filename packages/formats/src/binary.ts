import { bytesOf, hasSignature, viewOf } from './bytes.ts';
import type { DataFile } from './data-file.ts';
import { FormatError } from './format-error.ts';
import { LIMITS } from './limits.ts';
import type { Matrix } from './matrix.ts';

// The layout is in docs/formats.md. Typed arrays use the machine's byte order, little-endian wherever this runs.
const MAGIC = '\x89SBDATA\n';
const VERSION = 1;
const HEADER_OFFSET = 16;

interface Header extends Pick<DataFile, 'kind' | 'format' | 'type' | 'title' | 'name' | 'storedEntries'> {
  storage: Matrix['storage'];
  rows: number;
  cols: number;
  entries: number;
  rightHandSides: number;
  guesses: number;
  solutions: number;
}

const alignTo8 = (offset: number) => Math.ceil(offset / 8) * 8;
const damaged = (cause: string) => new FormatError(`the binary data file is damaged: ${cause}`);
const arraysOf = (A: Matrix) => (A.storage === 'sparse' ? [A.rowStart, A.columns, A.values] : [A.values]);
const vectorsOf = (file: DataFile) => [...file.rightHandSides, ...file.guesses, ...file.solutions];

export const isBinaryForm = (bytes: Uint8Array) => hasSignature(bytes, MAGIC);

/** The binary form that loads without parsing. Equal files give equal bytes. */
export function encodeDataFile(file: DataFile): Uint8Array {
  const { kind, format, type, title, name, storedEntries, matrix } = file;
  const { storage, rows, cols } = matrix;
  const misfit = findMisfit(file);
  if (misfit) throw new FormatError(`cannot encode the ${rows} x ${cols} matrix: ${misfit}`);
  const header: Header = {
    ...{ kind, format, type, title, name, storedEntries, storage, rows, cols },
    entries: matrix.values.length,
    rightHandSides: file.rightHandSides.length,
    guesses: file.guesses.length,
    solutions: file.solutions.length,
  };
  const json = new TextEncoder().encode(JSON.stringify(header));
  const parts = [json, ...arraysOf(matrix), ...vectorsOf(file)].map(bytesOf);
  const bytes = new Uint8Array(parts.reduce((size, part) => size + alignTo8(part.length), HEADER_OFFSET));
  bytes.set(Array.from(MAGIC, (letter) => letter.charCodeAt(0)));
  viewOf(bytes).setUint32(8, VERSION, true);
  viewOf(bytes).setUint32(12, json.length, true);
  let offset = HEADER_OFFSET;
  for (const part of parts) {
    bytes.set(part, offset);
    offset += alignTo8(part.length);
  }
  return bytes;
}

function findMisfit({ matrix, rightHandSides, guesses, solutions }: DataFile): string | undefined {
  if (rightHandSides.some((b) => b.length !== matrix.rows)) return 'a right-hand side needs one value per row';
  if (guesses.concat(solutions).some((x) => x.length !== matrix.cols)) {
    return 'a guess or a solution needs one value per column';
  }
}

/**
 * Loads the binary form as views into `bytes`, which is copied only if it does not start at a multiple of 8.
 * It checks the header and the sizes, not each entry: use `readDataFile` for a file from elsewhere.
 */
export function decodeDataFile(bytes: Uint8Array): DataFile {
  const { header, end } = readHeader(bytes);
  const { kind, format, type, title, name, storedEntries, rows, cols, entries } = header;
  const { buffer, byteOffset } = bytes.byteOffset % 8 === 0 ? bytes : new Uint8Array(bytes);
  let offset = alignTo8(end);
  const claim = (size: number) => {
    const start = offset;
    offset += alignTo8(size);
    if (offset > bytes.length) throw damaged('it is cut short');
    return byteOffset + start;
  };
  const integers = (length: number) => new Int32Array(buffer, claim(4 * length), length);
  const reals = (length: number) => new Float64Array(buffer, claim(8 * length), length);
  const vectors = (count: number, length: number) => Array.from({ length: count }, () => reals(length));

  const matrix: Matrix =
    header.storage === 'sparse'
      ? {
          storage: 'sparse',
          rows,
          cols,
          rowStart: integers(rows + 1),
          columns: integers(entries),
          values: reals(entries),
        }
      : { storage: 'dense', rows, cols, values: reals(entries) };
  if (entries !== (matrix.storage === 'sparse' ? matrix.rowStart[rows] : rows * cols)) {
    throw damaged('the count of entries disagrees with the matrix');
  }
  const rightHandSides = vectors(header.rightHandSides, rows);
  const guesses = vectors(header.guesses, cols);
  const solutions = vectors(header.solutions, cols);
  if (offset !== bytes.length) throw damaged('it goes on after its last array');
  const labels = { ...(title !== undefined && { title }), ...(name !== undefined && { name }) };
  return { kind, matrix, format, type, ...labels, storedEntries, rightHandSides, guesses, solutions };
}

function readHeader(bytes: Uint8Array): { header: Header; end: number } {
  if (!isBinaryForm(bytes)) throw new FormatError('this is not a solverbench binary data file');
  if (bytes.length < HEADER_OFFSET) throw damaged('it is cut short');
  const version = viewOf(bytes).getUint32(8, true);
  if (version > VERSION) {
    throw new FormatError(`the binary data file has version ${version}, newer than ${VERSION}: update solverbench`);
  }
  if (version === 0) throw damaged('its version is 0');
  const end = HEADER_OFFSET + viewOf(bytes).getUint32(12, true);
  if (end > bytes.length) throw damaged('it is cut short');
  let header: Header;
  try {
    header = JSON.parse(new TextDecoder().decode(bytes.subarray(HEADER_OFFSET, end))) ?? {};
  } catch {
    throw damaged('its header is not JSON');
  }
  if (header.kind !== 'matrix') throw new FormatError('the binary data file is damaged, or of a newer kind of data');
  const upTo = (limit: number) => (count: number) => Number.isInteger(count) && count >= 0 && count <= limit;
  const valid =
    ['sparse', 'dense'].includes(header.storage) &&
    [header.format, header.type].every((text) => typeof text === 'string') &&
    [header.title, header.name].every((text) => text === undefined || typeof text === 'string') &&
    [header.rows, header.cols].every(upTo(LIMITS.dimension)) &&
    [header.entries, header.storedEntries].every(upTo(LIMITS.entries)) &&
    [header.rightHandSides, header.guesses, header.solutions].every(upTo(LIMITS.vectors));
  if (!valid) throw damaged('a field of its header is missing, of the wrong type or past a limit');
  return { header, end };
}

/** `decodeDataFile`, and then every rule of `Matrix` on every entry. */
export function readBinaryForm(bytes: Uint8Array): DataFile {
  const file = decodeDataFile(bytes);
  const A = file.matrix;
  if (![A.values, ...vectorsOf(file)].every((values) => values.every(Number.isFinite))) {
    throw damaged('a value is not finite');
  }
  if (A.storage === 'dense') return file;
  if (A.values.includes(0)) throw damaged('a zero is stored');
  if (A.rowStart.some((start, i) => (i === 0 ? start !== 0 : start < A.rowStart[i - 1]))) {
    throw damaged('the row starts do not ascend from 0');
  }
  for (let i = 0; i < A.rows; i++) {
    for (let p = A.rowStart[i], previous = -1; p < A.rowStart[i + 1]; previous = A.columns[p++]) {
      if (A.columns[p] <= previous || A.columns[p] >= A.cols) {
        throw damaged(`the columns of row ${i + 1} are out of order or out of range`);
      }
    }
  }
  return file;
}

/** Chunks to hash in order. They cover the matrix and its right-hand sides, and not the title or the source format. */
export function contentBytes({ kind, matrix, rightHandSides }: DataFile): Uint8Array[] {
  const shape = [kind, matrix.storage, matrix.rows, matrix.cols, matrix.values.length, rightHandSides.length];
  return [new TextEncoder().encode(`${shape.join(' ')}\n`), ...[...arraysOf(matrix), ...rightHandSides].map(bytesOf)];
}
