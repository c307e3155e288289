import { decodeText } from './bytes.ts';
import { nearestDouble } from './decimal.ts';
import { FormatError, quote } from './format-error.ts';
import { checkLimit, checkShape } from './limits.ts';

export const TAB = 9;
const LF = 10;
const CR = 13;
export const SPACE = 32;
export const PLUS = 43;
export const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const LONGEST_TEXT = 4096;

export const isBlank = (byte: number) => byte === SPACE || byte === TAB;
export const isLineEnd = (byte: number) => byte === LF || byte === CR;
const isDigit = (byte: number) => byte >= ZERO && byte <= ZERO + 9;
/** E, D or Q, in either case. */
const isExponentLetter = (byte: number) => (byte | 32) === 101 || (byte | 32) === 100 || (byte | 32) === 113;

/** A position in a text, and the lines and numbers that start there. Lines end in LF, CRLF or CR. */
export class Scanner {
  readonly bytes: Uint8Array;
  position = 0;
  /** Whether the last number that `real` read had a decimal point. */
  sawPoint = false;

  constructor(bytes: Uint8Array) {
    // A plain view, so that the hot loops never see Node's Buffer as a second type.
    this.bytes = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  get remaining(): number {
    return this.bytes.length - this.position;
  }

  /** The byte here. The end of the text reads as the end of a line. */
  peek(): number {
    return this.position < this.bytes.length ? this.bytes[this.position] : LF;
  }

  skipBlanks(): void {
    while (isBlank(this.peek())) this.position++;
  }

  /** Moves to the end of this line. */
  skipLine(): void {
    const { bytes } = this;
    let p = this.position;
    while (p < bytes.length && (bytes[p] > CR || !isLineEnd(bytes[p]))) p++;
    this.position = p;
  }

  /** Moves to the next visible byte, past any comment that starts with the byte `comment`. False at the end. */
  skipToContent(comment = -1): boolean {
    while (this.position < this.bytes.length) {
      const byte = this.bytes[this.position];
      if (byte === comment) this.skipLine();
      else if (byte === SPACE || (byte >= TAB && byte <= CR)) this.position++;
      else return true;
    }
    return false;
  }

  /** Moves to the first column of the next line that is not blank. False at the end. */
  skipToLineStart(): boolean {
    if (!this.skipToContent()) return false;
    while (isBlank(this.bytes[this.position - 1])) this.position--;
    return true;
  }

  /** The next line that is not blank, or '' at the end. For headers: a very long line is cut off. */
  readLine(): string {
    if (!this.skipToLineStart()) return '';
    const start = this.position;
    this.skipLine();
    return decodeText(this.bytes.subarray(start, Math.min(this.position, start + LONGEST_TEXT))).trimEnd();
  }

  /** Reads digits that end at a blank or a line's end. Anything else gives -1 and stays in place. */
  digits(): number {
    const { bytes } = this;
    let p = this.position;
    let value = 0;
    for (; p < bytes.length && isDigit(bytes[p]); p++) value = value * 10 + (bytes[p] - ZERO);
    if (p === this.position || (p < bytes.length && bytes[p] > SPACE)) return -1;
    this.position = p;
    return value;
  }

  /**
   * Reads the longest number that starts here and ends by `end`, correctly rounded; NaN if there is none.
   * As in Fortran, `decimals` places the point of a number without one, and one without an exponent is divided by 10^scale.
   */
  real(end = this.bytes.length, decimals = 0, scale = 0): number {
    const { bytes } = this;
    let p = this.position;
    if (p >= end) return Number.NaN;
    const negative = bytes[p] === MINUS;
    if (negative || bytes[p] === PLUS) p++;
    const start = p;
    let head = 0;
    let tail = 0;
    let tailDigits = 0;
    let point = -1;
    for (; p < end; p++) {
      const digit = bytes[p] - ZERO;
      if (digit >= 0 && digit <= 9) {
        if (head < 1e14) head = head * 10 + digit;
        else {
          tail = tail * 10 + digit;
          tailDigits++;
        }
      } else if (digit === POINT - ZERO && point < 0) point = p;
      else break;
    }
    this.sawPoint = point >= 0;
    if (p - start === (point < 0 ? 0 : 1) || p - start > LONGEST_TEXT) return Number.NaN;
    this.position = p;
    const exponent = this.exponent(end, -scale) - (point < 0 ? decimals : p - point - 1);
    let value = head === 0 ? 0 : nearestDouble(head, tail, tailDigits, exponent);
    if (Number.isNaN(value)) value = this.convertSlowly(start, p, exponent);
    return negative ? -value : value;
  }

  private convertSlowly(start: number, end: number, exponent: number): number {
    return Number(`${String.fromCharCode(...this.bytes.subarray(start, end)).replace('.', '')}e${exponent}`);
  }

  /** Reads `E+02`, `d2`, `D 02`, or `+100` after a number with a point. */
  private exponent(end: number, absent: number): number {
    const { bytes } = this;
    let p = this.position;
    if (p + 1 >= end) return absent;
    const hasLetter = isExponentLetter(bytes[p]);
    if (hasLetter) p++;
    const sign = bytes[p];
    if (sign === PLUS || sign === MINUS ? hasLetter || this.sawPoint : hasLetter && sign === SPACE) p++;
    if (p >= end || !isDigit(bytes[p])) return absent;
    let exponent = 0;
    for (; p < end && isDigit(bytes[p]); p++) if (exponent < 1e6) exponent = exponent * 10 + (bytes[p] - ZERO);
    this.position = p;
    return sign === MINUS ? -exponent : exponent;
  }

  /** Reads a finite number that ends at a blank, a line's end or the byte `delimiter`, or throws. */
  number(delimiter = -1): number {
    const start = this.position;
    const value = this.real();
    const next = this.peek();
    if (Number.isFinite(value) && (next <= SPACE || next === delimiter)) return value;
    throw this.badNumber(start);
  }

  /** The text from `start` to the next blank. */
  wordAt(start: number): string {
    return decodeText(this.bytes.subarray(start, start + 80)).split(/[ \t\r\n]/)[0];
  }

  badNumber(start: number): FormatError {
    const word = this.wordAt(start);
    let cause = 'is not a number';
    if (/\d,\d/.test(word)) cause = 'has a comma: write a decimal point, and put blanks between numbers';
    else if (/^[+-]?(nan|inf|1\.#)/i.test(word)) cause = 'is not a finite number';
    else if (/^\(?[-+.\de]*\d(i|j|im)\)?$/i.test(word)) cause = 'is complex, and only real data is supported';
    else if (/^[+-]?(\d+\.?\d*|\.\d+)([edq]\+?|\+)\d{3,}$/i.test(word)) cause = 'is too large for double precision';
    return this.error(`${quote(word)} ${cause}`, start);
  }

  /** Lines are counted only when an error needs one. The end of the text belongs to the last line that has content. */
  lineAt(position = this.position): number {
    const { bytes } = this;
    let end = position;
    if (end >= bytes.length) while (end > 0 && !(bytes[end - 1] > SPACE)) end--;
    let line = 1;
    for (let p = 0; p < end; p++) if (bytes[p] === LF || (bytes[p] === CR && bytes[p + 1] !== LF)) line++;
    return line;
  }

  error(reason: string, position = this.position): FormatError {
    return new FormatError(reason, this.lineAt(position));
  }

  /** Refuses a count on this line that is above its limit. */
  checkLimit(count: number, limit: number, what: string): void {
    if (count > limit) checkLimit(count, limit, what, this.lineAt());
  }

  checkShape(rows: number, cols: number): void {
    checkShape(rows, cols, this.lineAt());
  }
}
