import { describe, expect, it } from 'vitest';
import { fixedMps, QPS } from '../../test/programs.ts';
import { bytes, rowsOf } from '../../test/samples.ts';
import { contentBytes, FormatError, readDataFile } from '../index.ts';

const read = (text) => readDataFile(bytes(text));
const free = (text) => text.replace(/ +/g, ' ');
const inBothLayouts = (text) => [text, free(text)];
const pairsOf = (lower, upper) => Array.from(lower, (low, k) => [low, upper[k]]);

it.each(inBothLayouts(QPS))('reads every part of a program (%#)', (text) => {
  const file = read(text);
  expect(file).toMatchObject({ kind: 'program', format: 'qps', name: 'SMALL', sense: 'max', constant: 7 });
  expect(file).toMatchObject({ objectiveName: 'COST', rowNames: ['CAP', 'NEED', 'BALANCE'], columnNames: [...'XYZ'] });
  expect([...file.objective]).toEqual([1.5, 0, -1]);
  expect(rowsOf(file.matrix).flat()).toEqual([2, 0, 150, -0.25, 0, 0, 0, 3, 0]);
  expect(rowsOf(file.hessian).flat()).toEqual([-2, 0, 0.5, 0, 0, 0, 0.5, 0, -4]);
  expect(pairsOf(file.rowLower, file.rowUpper).flat()).toEqual([1.5, 4, 1, Infinity, 0, 0]);
  expect(pairsOf(file.lower, file.upper).flat()).toEqual([0, Infinity, 0, 8, -Infinity, Infinity]);
  expect([...file.integers]).toEqual([1]);
});

const withQuadratic = (...lines) => QPS.replace(/QUADOBJ[\s\S]*/, fixedMps(lines, 'ENDATA'));
const TRIANGLE = ['|X|X|-2', '|Z|X|0.5', '|Z|Z|-4'];

it.each(
  Object.entries({
    'blanks in names': QPS.replaceAll('CAP', 'C P').replaceAll('Y  ', 'Y 1').replaceAll('BND', 'B D'),
    'long names': free(QPS).replaceAll('CAP', 'capacity_of_plant[1,2]'),
    'no set names': QPS.replace(/ (B|R|BND) /g, (name) => ' '.repeat(name.length)),
    'no set names, free': free(QPS).replace(/ (B|R|BND) /g, ' '),
    'a column named once': QPS.replace('X         SPARE', '          SPARE'),
    'data from column 1': free(QPS).replaceAll('\n ', '\n').replaceAll('\nB ', '\nRHS '),
    'indented headings': free(QPS).replaceAll('\n', '\n '),
    'card labels': QPS.replace(/^.+$/gm, (line) => `${line.padEnd(72)}SM000010`),
    'dollar comments': QPS.replace(/(BALANCE {3}3)/, `$1${' '.repeat(14)}$ the only one`),
    'dollar comments, free': free(QPS).replace('BALANCE 3', 'BALANCE 3 $ the only one'),
    'a blank in an exponent': QPS.replace('D+02', 'D 02'),
    'a blank in an exponent, free': free(QPS).replace('D+02', 'D 02').replace('Y 8', 'Y 8.0D 00'),
    'a number past its field': QPS.replaceAll('Y  ', 'Y 1').replace('0.5', '0.50000000000000000'),
    'the sense on one line': QPS.replace('\n    MAX', ' maximize'),
    'no-break spaces': QPS.replaceAll(' ', '\u00a0'),
    'no NAME': QPS.replace(/NAME.*/, ''),
    OBJNAME: QPS.replace('ROWS', 'OBJNAME\n COST\nROWS\n N  OTHER'),
    'second sets': QPS.replace('RANGES', ' B2 CAP 99\nRANGES').replace('QUADOBJ', ' UP BND2 X 1\nQUADOBJ'),
    'a column in two places': QPS.replace(/(.*SPARE +9.*\n)([\s\S]*)(?=RHS)/, '$2$1'),
    'notes after the end': `${QPS}IMPORTANCES\nX 2\n`,
    'the lower triangle': withQuadratic('QUADOBJ', ...TRIANGLE),
    QMATRIX: withQuadratic('QMATRIX', ...TRIANGLE, '|X|Z|0.5'),
    'QSECTION with one triangle': withQuadratic('QSECTION COST', ...TRIANGLE),
    'QSECTION with both': withQuadratic('QSECTION', ...TRIANGLE, '|X|Z|0.5'),
  }),
)('reads the same numbers with %s', (_, text) => {
  expect(text).not.toBe(QPS);
  expect(contentBytes(read(text))).toEqual(contentBytes(read(QPS)));
});

it('keeps to the columns where a name with blanks would also read as free MPS', () => {
  const file = read(fixedMps('ROWS', 'N|C', 'E|1', 'COLUMNS', '|X 1 2|C|3', 'ENDATA'));
  expect([file.columnNames, file.matrix.values.length, file.hessian]).toEqual([['X 1 2'], 0, undefined]);
});

const oneByOne = (type, ...lines) => fixedMps('ROWS', `${type}|R`, 'COLUMNS', '|X|R|1', lines, 'ENDATA');

it.each([
  ['L', 2, 3, 5],
  ['L', -2, 3, 5],
  ['G', 2, 5, 7],
  ['G', -2, 5, 7],
  ['E', 2, 5, 7],
  ['E', -2, 3, 5],
  ['G', 0, 5, 5],
  ['E', '-1e20', -Infinity, 5],
])('gives a row %s with the range %s the bounds %d and %d', (type, range, ...bounds) => {
  const { rowLower, rowUpper } = read(oneByOne(type, 'RHS', '|B|R|5', 'RANGES', `|B|R|${range}`));
  expect([...rowLower, ...rowUpper]).toEqual(bounds);
});

it.each([
  ['LO -3', -3, Infinity, 0],
  ['UP 3', 0, 3, 0],
  ['UP 0', 0, 0, 0],
  ['UP -3', -Infinity, -3, 0],
  ['UP -3,LO 0', 0, -3, 0],
  ['FX 3', 3, 3, 0],
  ['FR', -Infinity, Infinity, 0],
  ['MI', -Infinity, Infinity, 0],
  ['MI 0,UP 2', -Infinity, 2, 0],
  ['UP 2,PL', 0, Infinity, 0],
  ['LO -Inf,UP 1e30', -Infinity, Infinity, 0],
  ['BV', 0, 1, 1],
  ['LI 2', 2, Infinity, 1],
  ['UI 9', 0, 9, 1],
])('reads the bounds %s', (bounds, ...expected) => {
  const lines = bounds.split(',').map((bound) => `${bound.slice(0, 2)}|B|X|${bound.slice(3)}`);
  const text = oneByOne('L', 'BOUNDS', ...lines);
  for (const { lower, upper, integers } of [...inBothLayouts(text), free(text).replaceAll(' B ', ' ')].map(read)) {
    expect([...lower, ...upper, integers.length]).toEqual(expected);
  }
});

it('makes a marked variable with no bounds binary', () => {
  expect(read(QPS.replace(/ UP.*\n/, '')).upper[1]).toBe(1);
});

describe('a damaged file', () => {
  it.each([
    ['1.5  ', '1,5  ', 12, /"1,5" has a comma/],
    ['-.25', 'NaN', 13, /not a finite number/],
    ['-.25', '', 13, /expected a column, then/],
    ['NEED      -', 'NEAD      -', 13, /row "NEAD" is not declared/],
    ['NEED      -', 'CAP       -', 13, /column "X" has two values in the row "CAP"/],
    ['NEED      -', 'COST      -', 13, /column "X" has two values in the row "COST"/],
    [' G  NEED', ' G  CAP', 9, /declared twice/],
    [' G  NEED', ' Q  NEED', 9, /N, E, L or G/],
    ['INTORG', 'SOSORG', 14, /marker "SOSORG" is not supported/],
    ['NEED      1', 'CAP       1', 20, /two right-hand sides/],
    ['NEED      1   ', 'NEED      1e30', 20, /infinite right-hand side/],
    ['UP BND       Y', 'UP BND       W', 24, /column "W" is not declared/],
    ['UP BND', 'SC BND', 24, /semi-continuous/],
    ['UP BND', 'XX BND', 24, /not a type of bound/],
    ['Y         8', 'Y', 24, /and a value/],
    ['MAX', 'BIG', 4, /MIN or MAX/],
    ['RANGES', 'RANGE', 21, /"RANGE" is not a known section/],
    ['RANGES', 'RHS', 21, /occurs twice/],
    ['QUADOBJ', 'QCMATRIX CAP', 26, /QCMATRIX, for quadratic constraints, is not supported/],
    ['QUADOBJ', 'QSECTION CAP', 26, /not the objective/],
    ['QUADOBJ', 'SOS', 26, /SOS, for special ordered sets/],
    ['QUADOBJ', 'QMATRIX', 28, /no equal entry in the other triangle/],
    ['Z         Z', 'Z         X', 29, /both triangles/],
    ['Z         Z', 'X         Z', 29, /given twice/],
    ['ENDATA', '', 29, /ends in QUADOBJ with no ENDATA/],
    ['ENDATA', 'ENDATA\nNAME MORE', 31, /follows ENDATA/],
  ])('with %j as %j is refused at line %d', (from, to, line, message) => {
    const refusal = expect.objectContaining({ line, reason: expect.stringMatching(message) });
    for (const text of inBothLayouts(QPS.replace(from, to))) expect(() => read(text)).toThrow(refusal);
  });

  it('gets the fault of its own layout when names have blanks', () => {
    expect(() => read(QPS.replaceAll('CAP', 'C P').replace('2.5', '2,5'))).toThrow(/line 22: .*comma/);
  });

  it('is refused when cut at any byte', () => {
    for (let end = 0; end < QPS.trimEnd().length; end++) expect(() => read(QPS.slice(0, end))).toThrow(FormatError);
  });
});
