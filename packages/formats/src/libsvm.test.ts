import { expect, it } from 'vitest';
import { LIBSVM } from '../test/programs.ts';
import { bytes, rowsOf } from '../test/samples.ts';
import { readDataFile, readMatrix } from './index.ts';

const read = (text) => readDataFile(bytes(text));

it('reads any labels, comments, query ids, unsorted features and a sample with none', () => {
  const { kind, matrix, labels } = read(LIBSVM);
  expect([kind, ...labels]).toEqual(['samples', 2, 1, -1.5]);
  expect(rowsOf(matrix)).toEqual([
    [0, 0, 0, 0],
    [0.5, 0, 0, -2],
    [4, 0, 10, 0],
  ]);
  expect([...matrix.columns]).toEqual([0, 3, 0, 2]);
});

it('counts from 0 throughout if any line does', () => {
  expect(read('1 2:5\n-1 0:3')).toEqual(read('1 3:5\n-1 1:3'));
});

it('reads Fortran numbers', () => {
  expect([...read('1 1:.45 2:1.5D+02 3:0.1+100 4:2.0D 00 5:1#x').matrix.values]).toEqual([0.45, 150, 1e99, 2, 1]);
});

it.each([
  ['1 2:1,5', /"1,5" has a comma/],
  ['1 2:NaN', /not a finite number/],
  ['1 2:1e999', /too large/],
  ['1 2:', /"2:" has no value/],
  ['1 2:1 3', /expected INDEX:VALUE.*"3"/],
  ['1 2: 3:1', /"3:1" is not a number/],
  ['1 -2:1', /whole index/],
  ['1 2:1 5:1 2:0', /feature 2 occurs twice/],
  ['1 2:1-1 3:1', /"1-1" is not a number/],
  ['2:1 3:1', /expected a label/],
  ['1,2 3:1', /one label a sample/],
  ['yes 3:1', /"yes" is not a number/],
  ['1 1000000000000:1', /limit/],
  ['1 2:1\0\0', /expected INDEX:VALUE/],
])('refuses the line %j', (line, message) => {
  const refusal = { line: 3, reason: expect.stringMatching(message) };
  expect(() => read(`1 1:1\n\n${line}\n1 1:1\n`)).toThrow(expect.objectContaining(refusal));
});

it('is refused where a matrix is needed', () => {
  expect(() => readMatrix(bytes(LIBSVM))).toThrow(/expected a matrix, but the file holds labelled samples/);
});
