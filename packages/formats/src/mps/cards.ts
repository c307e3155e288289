import { FormatError, quote } from '../format-error.ts';
import { Scanner } from '../scanner.ts';

/** Fixed MPS puts each field in its own columns, so a name may hold blanks. Free MPS puts blanks between fields. */
export type Layout = 'fixed' | 'free';

/** A name and the text of its number. */
export type Pair = readonly [name: string, value: string];

/** Columns 2-3, 5-12, 15-22, 25-36, 40-47 and 50-61. The last number of a line may run on past its field. */
const FIXED_FIELDS = /^ (.{2}) (.{8}) {2}(.{8}) {2}(?:(.{12}) {3}(?:(\$).*|(.{8}) {2}(.*))| *(\S+) *)$/;
const FIXED_WIDTH = 61;
/** Columns 73 to 80 of a punched card number it. */
const CARD_LABEL = /^(.{61}) {11}.{1,8}$/;
const PLAIN_NUMBER = /^[+-]?\d*\.?\d{1,40}(e[+-]?\d{1,2})?$/i;
const LONGEST_PLAIN_NUMBER = 60;
/** The first half of `1.0D 00`. */
const OPEN_EXPONENT = /^[+-]?\d*\.\d*[ed]$/i;
/** A bound or right-hand side of this size stands for infinity, as it does for CPLEX and HiGHS. */
const INFINITE = 1e20;

/** The lines of an MPS file, one at a time, without blank lines and comments. */
export class Cards {
  readonly layout: Layout;
  /** From 1. After the last card, it stays at that card's. */
  line = 0;
  text = '';
  words: string[] = [];
  private linesSeen = 0;
  private readonly lines: Iterator<RegExpMatchArray>;

  constructor(text: string, layout: Layout) {
    this.layout = layout;
    this.lines = text.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g);
  }

  /** False at the end. */
  next(): boolean {
    for (let match = this.lines.next(); !match.done; match = this.lines.next()) {
      this.linesSeen++;
      const text = match.value[1].trimEnd();
      if (text === '' || text[0] === '*') continue;
      this.line = this.linesSeen;
      this.text = this.layout === 'fixed' && text.length > 72 ? text.replace(CARD_LABEL, '$1').trimEnd() : text;
      this.words = this.text.trimStart().split(/[ \t]+/);
      return true;
    }
    return false;
  }

  error(reason: string): FormatError {
    return new FormatError(reason, this.line);
  }

  unexpected(expected: string): FormatError {
    return this.error(`expected ${expected}, but found ${quote(this.words.join(' '))}`);
  }

  /** The six fields of the fixed layout. A blank one is ''. */
  fixedFields(): string[] {
    const match = !this.text.includes('\t') && FIXED_FIELDS.exec(this.text.padEnd(FIXED_WIDTH));
    if (!match) {
      throw this.error('the fields are not in the columns 2-3, 5-12, 15-22, 25-36, 40-47 and 50-61 of fixed MPS');
    }
    const [, type, first, second, value, comment, third, thirdValue, longValue] = match;
    return [type, first, second, value ?? longValue, comment ?? third, thirdValue].map((field) => field?.trim() ?? '');
  }

  /**
   * Reads `[OWNER] NAME VALUE [NAME VALUE]`. An owner that is left out is ''.
   * A `$` after the first pair starts a comment, unless `isName` knows the word.
   */
  pairs(expected: string, isName: (word: string) => boolean, mayLackOwner = false): [owner: string, pairs: Pair[]] {
    const isFixed = this.layout === 'fixed';
    let fields = isFixed ? this.fixedFields() : joinExponents(this.words, isName);
    if (isFixed && fields.shift() !== '') throw this.unexpected(expected);
    const comment = fields.findIndex((field, k) => k >= 2 && field[0] === '$' && !isName(field));
    if (comment >= 0) fields = fields.slice(0, comment);
    while (fields.at(-1) === '') fields.pop();
    if (!isFixed && mayLackOwner && fields.length % 2 === 0 && isName(fields[0])) fields = ['', ...fields];
    if ((fields.length !== 3 && fields.length !== 5) || fields.includes('', 1)) throw this.unexpected(expected);
    const pairs: Pair[] = [[fields[1], fields[2]]];
    if (fields.length === 5) pairs.push([fields[3], fields[4]]);
    return [fields[0], pairs];
  }

  /** A finite number, and never -0. */
  number(field: string): number {
    if (field.length <= LONGEST_PLAIN_NUMBER && PLAIN_NUMBER.test(field)) return Number(field) + 0;
    const scanner = new Scanner(new TextEncoder().encode(field));
    const value = scanner.real();
    if (Number.isFinite(value) && scanner.remaining === 0) return value + 0;
    throw this.error(/\s/.test(field) ? `${quote(field)} is not a number` : scanner.badNumber(0).reason);
  }

  /** A number that may be infinite. */
  bound(field: string): number {
    const isSpelled = /^[+-]?inf(inity)?$/i.test(field);
    const value = isSpelled ? (field[0] === '-' ? -INFINITE : INFINITE) : this.number(field);
    return Math.abs(value) >= INFINITE ? value * Infinity : value;
  }
}

/** Makes one field of the two words of `1.0D 00`. */
export function joinExponents(words: string[], isName: (word: string) => boolean): string[] {
  const fields: string[] = [];
  for (const word of words) {
    const last = fields.length > 1 && /^\d+$/.test(word) ? fields[fields.length - 1] : '';
    if (OPEN_EXPONENT.test(last) && !isName(last)) fields[fields.length - 1] = `${last} ${word}`;
    else fields.push(word);
  }
  return fields;
}
