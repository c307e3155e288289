import { expect, it } from 'vitest';
import { BOEING, boeing, bytes, ROWS, read, rowsOf } from '../test/samples.ts';
import { readVector } from './index.ts';

const column = (format, lines) => boeing('RRA', [3, 1, 3], `(2I2) (3I2) ${format}`, [' 1 4', ' 1 2 3', ...lines]);

it('reads the matrix, its labels and its right-hand side', () => {
  const file = read(BOEING);
  expect(rowsOf(file.matrix)).toEqual(ROWS);
  expect(file).toMatchObject({ format: 'harwell-boeing', type: 'RRA', title: 'A title', name: 'KEY' });
  expect(file.rightHandSides).toEqual([Float64Array.of(7, 8)]);
});

it.each([
  ['(3F3.1)', ['1.52.5.45'], [1.5, 2.5, 0.45]],
  ['(3F4.2)', [' 150 -25 1.5'], [1.5, -0.25, 1.5]],
  ['(3D8.1)', [' 1.0D 01 0.1+100 1.5d+02'], [10, 1e99, 150]],
  ['(1P3E8.1)', ['    15.0 1.5E+01      15'], [1.5, 15, 0.15]],
  ['(-1P,3G4.0)', [' 1.5   2 3E0'], [15, 20, 3]],
  ['(3(1P,ES8.1E2))', [' 1.0E+00-2.0E+00 3.0E+00'], [1, -2, 3]],
  ['(1X,2I2)', ['* 110', '*11'], [1, 10, 11]],
  ['(1X,2I2)', ['-10 11', '  3'], [-10, 11, 3]],
  ['(2(1X,2(I1)))', [' 12 3'], [1, 2, 3]],
  ['(1P,2X,2(F3.0))', ['  10.20.', '30.'], [1, 2, 3]],
  ['(3F4.1)', [`${' 1.0 2.0 3.0'.padEnd(72)}CARD0001`], [1, 2, 3]],
  ['(3F9.1)', ['\t1-200000.0\t3.0'], [0.1, -200000, 3]],
  ['(3E12.3)', ['  1.500E+00-2.000E-200 4.000E+100'], [1.5, -2e-200, 4e100]],
])('reads %s %j', (format, lines, values) => {
  expect(rowsOf(read(column(format, lines)).matrix).flat()).toEqual(values);
});

it.each([
  ['(3F4.1)', [' 1,5 2,5 3,5'], /line 7: "1,5" has a comma/],
  ['(3F4.1)', [' 1.5 NaN 3.5'], /line 7: "NaN"/],
  ['(3F4.1)', [' 1.5     3.5'], /line 7: found 2 values/],
  ['(4F4.1)', [' 1.5 2.5 3.5 4.5'], /line 7: found 4 values/],
  ['(3F4.1)', [' 1.5 2.5 3.5', ' 4.5'], /line 8: .*more data/],
  ['(2F4.1)', [' 1.5 2.5'], /line 7: .*cut short/],
  ['(3E20.12)', ['1 2 3'], /line 7: .*no decimal point/],
  ['(3A4)', [' 1.5 2.5 3.5'], /line 4: .*not understood/],
  ['(999(999(999I1)))', ['123'], /line 4: .*more than/],
])('refuses %s %j', (format, lines, message) => expect(() => read(column(format, lines))).toThrow(message));

it('refuses a file cut at any byte', () => {
  for (const text of [BOEING, column('(3E10.3)', [' 1.500E+00-2.000E+02 4.125E+11'])]) {
    for (let length = 0; length < text.length - 1; length++) expect(() => read(text.slice(0, length))).toThrow();
  }
});

it('refuses complex data, a second matrix and counts that cannot be true', () => {
  expect(() => read(BOEING.replace('RRA', 'CRA'))).toThrow(/line 3: .*complex/);
  expect(() => read(BOEING + BOEING)).toThrow(/line 11: a second matrix/);
  expect(() => read(boeing('PUA', [2, 2, 1e12], '(3I2) (3I2)', []))).toThrow(/line 3: .*limit/);
  expect(() => read(boeing('PUA', [2, 4e7, 1], '(3I2) (3I2)', []))).toThrow(/bytes follow/);
  expect(() => read(boeing('PUA', [2, 2, 2], '(3I2) (3I2)', [' 1 2 4', ' 1 2']))).toThrow(/line 5: pointer 4/);
});

it('reads sparse right-hand sides with guesses and solutions', () => {
  const body = [' 1 2 3', ' 1 2', ' 1 1', ' 1 2 3', ' 2 1', ' 5 6', ' 1 2 3 4', ' 5 6', ' 7 8'];
  const file = read(boeing('IUA', [2, 2, 2], '(4I2) (4I2) (4I2) (4I2)', body, 'MGX  2  2'));
  const lists = [file.rightHandSides, file.guesses, file.solutions].map((list) => list.map((x) => x.join()));
  expect(lists.join(' | ')).toBe('0,5,6,0 | 1,2,3,4 | 5,6,7,8');
});

it.each([
  ['RUE', 8, ' 1 2 3 4 5 6 7 8', '[[1,3,0],[2,12,6],[0,7,5]]'],
  ['RSE', 6, ' 1 2 3 4 5 6', '[[1,2,0],[2,9,5],[0,5,4]]'],
  ['RZE', 2, ' 1 2', '[[0,-1,0],[1,0,2],[0,-2,0]]'],
  ['PSE', 0, [], '[[1,1,0],[1,1,1],[0,1,1]]'],
])('assembles the elements of type %s', (type, count, values, rows) => {
  const text = boeing(type, [3, 2, 4, count], '(8I2) (8I2) (8I2)', [' 1 3 5', ' 1 2 3 2', values].flat());
  expect(rowsOf(read(text).matrix)).toEqual(JSON.parse(rows));
});

it.each([
  ['rhsrd CASE1    r  3  1  3', '(3F4.1)\n 0.0 2.5 0.0'],
  ['rhsrs CASE1    r  3  1  1', '(2I2) (2I2) (3F4.1)\n 1 2\n 2\n 2.5'],
])('reads the vector file %s, but not as a matrix', (kind, body) => {
  const text = `Title\n${kind}\n${body}\n`;
  expect([...readVector(bytes(text))]).toEqual([0, 2.5, 0]);
  expect(() => read(text)).toThrow(/not a matrix/);
});
