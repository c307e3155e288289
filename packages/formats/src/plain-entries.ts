import type { Assembler } from './assembler.ts';
import { viewOf } from './bytes.ts';
import { nearestDouble } from './decimal.ts';
import type { Scanner } from './scanner.ts';

// The fast path of the Matrix Market reader, for lines as programs write them: `row column [value]`.
// Both loops stop at the start of any other line and return how many entries they took; they refuse nothing themselves.
// They are written out with local variables and literal bytes (10 LF, 13 CR, 32 blank, 43 +, 45 -, 46 point, 48 zero),
// since a call per field doubles the time.

interface PlainShape {
  rows: number;
  cols: number;
  /** Just after the last line end that has four bytes after it, so that no inner loop needs a test for the end. */
  end: number;
  words: DataView;
}

export function plainShape({ bytes }: Scanner, rows: number, cols: number): PlainShape {
  const end = bytes.subarray(0, -4).findLastIndex((byte) => byte === 10 || byte === 13) + 1;
  return { rows, cols, end, words: viewOf(bytes) };
}

/** The first pass reads the row, and the column only if `needsColumn`. */
export function reservePlainEntries(
  text: Scanner,
  shape: PlainShape,
  assembler: Assembler,
  most: number,
  needsColumn: boolean,
): number {
  const { bytes } = text;
  const { rows, cols, end, words } = shape;
  let p = text.position;
  let done = 0;
  while (done < most && p < end) {
    let byte = bytes[p];
    if (byte === 10 || byte === 13 || byte === 32) {
      p++;
      continue;
    }
    let q = p;
    let i = 0;
    let j = 0;
    for (; byte >= 48 && byte <= 57 && i < 1e8; byte = bytes[++q]) i = (Math.imul(i, 10) + byte - 48) | 0;
    if (byte > 32 || i < 1 || i > rows) break;
    if (needsColumn) {
      while (byte === 32 || byte === 9) byte = bytes[++q];
      for (; byte >= 48 && byte <= 57 && j < 1e8; byte = bytes[++q]) j = (Math.imul(j, 10) + byte - 48) | 0;
      if (byte > 32 || j < 1 || j > cols) break;
    }
    // Four bytes a step, until one of them is below 14.
    for (let word = words.getInt32(q, true); ((word - 0x0e0e0e0e) & ~word & 0x80808080) === 0; ) {
      q += 4;
      word = words.getInt32(q, true);
    }
    for (byte = bytes[q]; byte !== 10 && byte !== 13; ) byte = bytes[++q];
    text.position = q;
    assembler.reserve(i - 1, j - 1);
    p = q + 1;
    done++;
  }
  text.position = p;
  return done;
}

export function addPlainEntries(
  text: Scanner,
  shape: PlainShape,
  assembler: Assembler,
  most: number,
  isPattern: boolean,
): number {
  const { bytes } = text;
  const { cols, end, words } = shape;
  const toDouble = nearestDouble;
  let p = text.position;
  let done = 0;
  while (done < most && p < end) {
    let byte = bytes[p];
    if (byte === 10 || byte === 13 || byte === 32) {
      p++;
      continue;
    }
    let q = p;
    let i = 0;
    let j = 0;
    // The first pass has checked the row.
    for (; byte >= 48 && byte <= 57; byte = bytes[++q]) i = (Math.imul(i, 10) + byte - 48) | 0;
    if (i < 1) break;
    while (byte === 32 || byte === 9) byte = bytes[++q];
    for (; byte >= 48 && byte <= 57 && j < 1e8; byte = bytes[++q]) j = (Math.imul(j, 10) + byte - 48) | 0;
    if (byte > 32 || j < 1 || j > cols) break;
    while (byte === 32 || byte === 9) byte = bytes[++q];

    let value = 1;
    if (!isPattern) {
      const negative = byte === 45;
      if (negative) byte = bytes[++q];
      let head = 0;
      let tail = 0;
      let tailDigits = 0;
      let exponent = 0;
      const start = q;
      for (; byte >= 48 && byte <= 57; byte = bytes[++q]) head = head * 10 + (byte - 48);
      if (head >= 1e15) break;
      if (byte === 46) {
        const fraction = ++q;
        for (; head < 1e11; q += 4) {
          // Four digits a step: no byte is below "0" or above "9", and pairs of digits combine in one multiplication.
          const digits = (words.getInt32(q, true) - 0x30303030) | 0;
          if (((digits | (digits + 0x76767676)) & 0x80808080) !== 0) break;
          const pairs = (Math.imul(digits, 10) + (digits >> 8)) & 0x00ff00ff;
          head = head * 1e4 + ((pairs & 255) * 100 + (pairs >> 16));
        }
        for (byte = bytes[q]; byte >= 48 && byte <= 57; byte = bytes[++q]) {
          if (head < 1e14) head = head * 10 + (byte - 48);
          else {
            tail = tail * 10 + (byte - 48);
            tailDigits++;
          }
        }
        exponent = fraction - q;
        if (q === start + 1 || exponent < -400) break;
      } else if (q === start) break;
      if ((byte | 32) === 101) {
        const sign = bytes[++q];
        byte = sign === 43 || sign === 45 ? bytes[++q] : sign;
        if (byte < 48 || byte > 57) break;
        let power = 0;
        for (; byte >= 48 && byte <= 57 && power < 1000; byte = bytes[++q]) power = power * 10 + byte - 48;
        exponent += sign === 45 ? -power : power;
      }
      value = toDouble(head, tail, tailDigits, exponent);
      if (Number.isNaN(value)) break;
      value *= negative ? -1 : 1;
      while (byte === 32) byte = bytes[++q];
    }
    if (byte !== 10 && byte !== 13) break;
    text.position = q;
    assembler.add(i - 1, j - 1, value);
    p = q + 1;
    done++;
  }
  text.position = p;
  return done;
}
