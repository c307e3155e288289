import { bytesOf, hasSignature, viewOf } from './bytes.ts';
import { FormatError } from './format-error.ts';
import { LIMITS } from './limits.ts';
import type { Matrix } from './matrix.ts';

// The layout is in docs/formats.md. Typed arrays use the machine's byte order, little-endian wherever this runs.
const MAGIC = '\x89SBDATA\n';
const VERSION = 1;
const HEADER_OFFSET = 16;

export interface MatrixShape {
  storage: Matrix['storage'];
  rows: number;
  cols: number;
  entries: number;
}

const alignTo8 = (offset: number) => Math.ceil(offset / 8) * 8;
export const damaged = (cause: string) => new FormatError(`the binary data file is damaged: ${cause}`);
export const isBinaryForm = (bytes: Uint8Array) => hasSignature(bytes, MAGIC);
export const arraysOf = (A: Matrix) => (A.storage === 'sparse' ? [A.rowStart, A.columns, A.values] : [A.values]);
export const upTo = (limit: number) => (count: number) => Number.isInteger(count) && count >= 0 && count <= limit;

export function shapeOf({ storage, rows, cols, values }: Matrix): MatrixShape {
  return { storage, rows, cols, entries: values.length };
}

export function checkHeader(isValid: boolean): void {
  if (!isValid) throw damaged('a field of its header is missing, of the wrong type or past a limit');
}

/** The signature, the header as JSON, and the arrays, each at a multiple of 8. */
export function pack(header: object, arrays: ArrayBufferView[]): Uint8Array {
  const json = new TextEncoder().encode(JSON.stringify(header));
  const parts = [json, ...arrays].map(bytesOf);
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

/** Hands out the arrays of `pack` in order, as views. */
export class Unpacker {
  readonly header: { kind?: unknown };
  private readonly bytes: Uint8Array;
  private offset: number;

  constructor(bytes: Uint8Array) {
    if (!isBinaryForm(bytes)) throw new FormatError('this is not a solverbench binary data file');
    if (bytes.length < HEADER_OFFSET) throw damaged('it is cut short');
    const version = viewOf(bytes).getUint32(8, true);
    if (version > VERSION) {
      throw new FormatError(`the binary data file has version ${version}, newer than ${VERSION}: update solverbench`);
    }
    if (version === 0) throw damaged('its version is 0');
    const end = HEADER_OFFSET + viewOf(bytes).getUint32(12, true);
    if (end > bytes.length) throw damaged('it is cut short');
    try {
      this.header = JSON.parse(new TextDecoder().decode(bytes.subarray(HEADER_OFFSET, end))) ?? {};
    } catch {
      throw damaged('its header is not JSON');
    }
    this.bytes = bytes.byteOffset % 8 === 0 ? bytes : new Uint8Array(bytes);
    this.offset = alignTo8(end);
  }

  private claim(size: number): number {
    const start = this.offset;
    this.offset += alignTo8(size);
    if (this.offset > this.bytes.length) throw damaged('it is cut short');
    return this.bytes.byteOffset + start;
  }

  integers(length: number): Int32Array {
    return new Int32Array(this.bytes.buffer, this.claim(4 * length), length);
  }

  reals(length: number): Float64Array {
    return new Float64Array(this.bytes.buffer, this.claim(8 * length), length);
  }

  matrix({ storage, rows, cols, entries }: MatrixShape): Matrix {
    checkHeader(
      ['sparse', 'dense'].includes(storage) &&
        [rows, cols].every(upTo(LIMITS.dimension)) &&
        upTo(LIMITS.entries)(entries),
    );
    const A: Matrix =
      storage === 'sparse'
        ? {
            storage,
            rows,
            cols,
            rowStart: this.integers(rows + 1),
            columns: this.integers(entries),
            values: this.reals(entries),
          }
        : { storage, rows, cols, values: this.reals(entries) };
    if (entries !== (A.storage === 'sparse' ? A.rowStart[rows] : rows * cols)) {
      throw damaged('the count of entries disagrees with the matrix');
    }
    return A;
  }

  finish(): void {
    if (this.offset !== this.bytes.length) throw damaged('it goes on after its last array');
  }
}

export function checkFinite(...arrays: Float64Array[]): void {
  if (!arrays.every((values) => values.every(Number.isFinite))) throw damaged('a value is not finite');
}

/** Every rule of `Matrix`, on every entry. */
export function checkEntries(A: Matrix): void {
  checkFinite(A.values);
  if (A.storage === 'dense') return;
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
}
