import { LIMITS } from './limits.ts';
import { isLineEnd, Scanner, SPACE } from './scanner.ts';

const HASH = 35;
const PERCENT = 37;
const COMMA = 44;

/** Reads a column or a row of numbers. A table is refused: it may hold indices, or be a matrix. */
export function readNumberList(bytes: Uint8Array): Float64Array {
  const text = new Scanner(bytes);
  const atComment = () => text.peek() === HASH || text.peek() === PERCENT;
  const values: number[] = [];
  let lines = 0;
  for (; text.skipToContent(); text.skipLine()) {
    if (!atComment()) lines++;
    for (; !isLineEnd(text.peek()) && !atComment(); text.skipBlanks()) {
      values.push(readListed(text));
      text.checkLimit(values.length, LIMITS.dimension, 'values');
    }
    if (lines > 1 && values.length > lines) throw text.error('expected one number a line, or all numbers on one line');
  }
  return Float64Array.from(values);
}

/** A comma separates only where it cannot be a decimal comma: before a blank, or between two numbers with points. */
function readListed(text: Scanner): number {
  const start = text.position;
  const value = text.number(COMMA);
  if (text.peek() !== COMMA) return value;
  text.position++;
  if (text.peek() > SPACE && !(text.sawPoint && /^[+-]?\d*\./.test(text.wordAt(text.position))))
    throw text.badNumber(start);
  return value;
}
