import fc from 'fast-check';
import { expect, it } from 'vitest';
import { countNonzeros, fromRows, fromTriplets, InputError, toDense, toSparse, transpose } from './index.ts';

it('agrees with dense arithmetic for short and long rows', () => {
  const triplets = fc.array(fc.tuple(fc.nat(2), fc.nat(29), fc.integer({ min: -2, max: 2 })), {
    maxLength: 300,
    size: 'max',
  });
  const property = fc.property(triplets, (entries) => {
    const rows = Array.from({ length: 3 }, () => Array(30).fill(0));
    for (const [i, j, value] of entries) rows[i][j] += value;
    const A = fromTriplets(3, 30, ...[0, 1, 2].map((k) => entries.map((entry) => entry[k])));
    const transposed = fromRows(rows[0].map((_, j) => rows.map((row) => row[j])));
    expect(A).toEqual(toSparse(fromRows(rows)));
    expect(toDense(A)).toEqual(fromRows(rows));
    expect(transpose(A)).toEqual(toSparse(transposed));
    expect(transpose(toDense(A))).toEqual(transposed);
    expect(countNonzeros(A)).toBe(rows.flat().filter(Boolean).length);
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

it('refuses entries that do not make a matrix', () => {
  expect(() => fromTriplets(2, 2, [2], [0], [1])).toThrow(InputError);
  expect(() => fromTriplets(2, 2, [0], [0], [Number.NaN])).toThrow(InputError);
  expect(() => fromTriplets(2, 2, [0], [], [1])).toThrow(InputError);
  expect(() => fromRows([[1], [1, 2]])).toThrow(InputError);
});
