import { expect, it } from 'vitest';
import { LIBSVM, QPS } from '../test/programs.ts';
import { BOEING, bytes, MARKET, read } from '../test/samples.ts';
import { contentBytes, decodeDataFile, encodeDataFile, FormatError, readDataFile, toDense } from './index.ts';

const file = read(BOEING);

it('loads as views, and copies only misaligned input', () => {
  for (const original of [file, { ...read(MARKET), matrix: toDense(file.matrix) }]) {
    const encoded = encodeDataFile(original);
    expect(decodeDataFile(encoded)).toStrictEqual(original);
    expect(decodeDataFile(encoded).matrix.values.buffer).toBe(encoded.buffer);
    expect(decodeDataFile(Buffer.from([0, ...encoded]).subarray(1))).toStrictEqual(original);
  }
});

it('keeps the layout of version 1', () => {
  const header =
    '{"kind":"matrix","format":"matrix-market","type":"coordinate real general","storedEntries":4,"storage":"sparse",' +
    '"rows":2,"cols":3,"entries":4,"rightHandSides":0,"guesses":0,"solutions":0}';
  const parts = [
    Buffer.from('\x89SBDATA\n', 'latin1'),
    Uint32Array.of(1, header.length),
    Buffer.from(header.padEnd(192, '\0')),
    Int32Array.of(0, 2, 4, 0, 0, 2, 0, 1),
    Float64Array.of(1.5, -0.25, -200, 4),
  ];
  const expected = Buffer.concat(parts.map((part) => new Uint8Array(part.buffer, part.byteOffset, part.byteLength)));
  expect(Buffer.from(encodeDataFile(read(MARKET)))).toEqual(expected);
});

it('refuses a newer version, and a file cut at any byte', () => {
  const encoded = encodeDataFile(file);
  expect(() => decodeDataFile(encoded.with(8, 2))).toThrow(/version 2/);
  for (let end = 0; end < encoded.length; end++)
    expect(() => decodeDataFile(encoded.subarray(0, end))).toThrow(FormatError);
});

it.each([
  ['columns', 1, 3, /out of range/],
  ['columns', 1, 0, /out of order/],
  ['rowStart', 1, 9, /ascend/],
  ['values', 0, Number.NaN, /finite/],
  ['values', 0, 0, /zero/],
])('readDataFile finds %s[%i] = %d', (array, index, value, message) => {
  const encoded = encodeDataFile(file);
  decodeDataFile(encoded).matrix[array][index] = value;
  expect(() => readDataFile(encoded)).toThrow(message);
});

it('identifies content, whatever the format and the title', () => {
  const content = (data) => Buffer.concat(contentBytes(data));
  expect(content({ ...file, rightHandSides: [] })).toEqual(content(read(MARKET)));
  expect(content(file)).not.toEqual(content(read(MARKET)));
  expect(content({ ...file, matrix: { ...file.matrix, cols: 4 } })).not.toEqual(content(file));
});

it.each([LIBSVM, QPS])('keeps every part of samples and programs (%#)', (text) => {
  const original = readDataFile(bytes(text));
  expect(readDataFile(encodeDataFile(original))).toStrictEqual(original);
});

it('identifies a program by each of its numbers, and not by its names', () => {
  const content = (text) => Buffer.concat(contentBytes(readDataFile(bytes(text)))).toString('hex');
  const edits = ['MAX>MIN', '-7>-6', '1.5 >1.6 ', '2.5>2.6', 'Y         8>Y         9', 'FR>PL', '-4>-5', '-.25>-.26'];
  const edited = edits.map((edit) => QPS.replace(...edit.split('>')));
  expect(new Set([QPS, ...edited].map(content)).size).toBe(edits.length + 1);
  expect(content(QPS.replaceAll('CAP', 'TOP'))).toBe(content(QPS));
});
