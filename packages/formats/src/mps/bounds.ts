import { quote } from '../format-error.ts';
import { type Cards, joinExponents } from './cards.ts';

/** What the file says of one variable's range. A side that it does not mention is left out. */
export interface StatedBounds {
  lower?: number;
  upper?: number;
  isInteger?: boolean;
}

const WITH_VALUE = new Map<string, (value: number) => StatedBounds>([
  ['LO', (lower) => ({ lower })],
  ['UP', (upper) => ({ upper })],
  ['FX', (value) => ({ lower: value, upper: value })],
  ['LI', (lower) => ({ lower, isInteger: true })],
  ['UI', (upper) => ({ upper, isInteger: true })],
]);

const WITHOUT_VALUE = new Map<string, StatedBounds>([
  ['FR', { lower: -Infinity, upper: Infinity }],
  ['MI', { lower: -Infinity }],
  ['PL', { upper: Infinity }],
  ['BV', { lower: 0, upper: 1, isInteger: true }],
]);

/** Type, set, column and value, and whatever follows. Free MPS may leave out the set. */
function boundFields(cards: Cards, isColumn: (word: string) => boolean): string[] {
  if (cards.layout === 'fixed') return cards.fixedFields();
  const [type, ...rest] = joinExponents(cards.words, isColumn);
  const needsValue = WITH_VALUE.has(type.toUpperCase());
  const lacksSet = rest.length === 1 || (rest.length === 2 && isColumn(rest[0]) && (needsValue || !isColumn(rest[1])));
  return lacksSet ? [type, '', ...rest] : [type, ...rest];
}

/** Reads a line of BOUNDS. */
export function readBound(
  cards: Cards,
  isColumn: (word: string) => boolean,
): { set: string; column: string; stated: StatedBounds } {
  const [written, set, column, value, more] = boundFields(cards, isColumn);
  const type = written.toUpperCase();
  if (type === 'SC' || type === 'SI') {
    throw cards.error(`${type} bounds, which make a variable semi-continuous, are not supported`);
  }
  const [fromValue, constant] = [WITH_VALUE.get(type), WITHOUT_VALUE.get(type)];
  if (!fromValue && !constant) {
    const types = [...WITH_VALUE.keys(), ...WITHOUT_VALUE.keys()].join(', ');
    throw cards.error(`${quote(written)} is not a type of bound: use one of ${types}`);
  }
  if (!column || (fromValue && !value) || (more && more[0] !== '$')) {
    throw cards.unexpected(`${type}, a set, a column${fromValue ? ' and a value' : ''}`);
  }
  const number = value ? cards.bound(value) : 0;
  const stated = fromValue?.(number) ?? { ...constant };
  if (stated.lower === Infinity || stated.upper === -Infinity) {
    throw cards.error(`no value of ${quote(column)} meets the infinite bound ${quote(value)}`);
  }
  return { set, column, stated };
}

/** The defaults are 0 and infinity, with the two exceptions that CPLEX made the custom. */
export function columnBounds({ lower, upper, isInteger }: StatedBounds): [number, number] {
  if (isInteger && lower === undefined && upper === undefined) return [0, 1];
  return [lower ?? (upper !== undefined && upper < 0 ? -Infinity : 0), upper ?? Infinity];
}

/** A range R reaches |R| from the right-hand side: down for L, up for G, and by its sign for E. */
export function rowBounds(type: string, rhs: number, range: number | undefined): [number, number] {
  const reach = range ?? (type === 'E' ? 0 : Infinity);
  const isDown = type === 'L' || (type === 'E' && reach < 0);
  if (Math.abs(reach) === Infinity) return isDown ? [-Infinity, rhs] : [rhs, Infinity];
  return isDown ? [rhs - Math.abs(reach), rhs] : [rhs, rhs + Math.abs(reach)];
}
