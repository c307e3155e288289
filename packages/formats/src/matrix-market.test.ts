import fc from 'fast-check';
import { expect, it } from 'vitest';
import { bytes, market, read, rowsOf } from '../test/samples.ts';
import { readVector, writeVector } from './index.ts';

const REAL = 'coordinate real general';

it.each([
  ['coordinate real symmetric', '2 2 2\n1 1 1\n2 1 3', '[[1,3],[3,0]]'],
  ['coordinate real symmetric', '2 2 1\n1 2 3', '[[0,3],[3,0]]'],
  ['coordinate integer skew-symmetric', '2 2 1\n2 1 3', '[[0,-3],[3,0]]'],
  ['coordinate pattern general', '2 2 2\n2 1\n1 1', '[[1,0],[1,0]]'],
  [REAL, '1 2 4\n1 2 1 % one\n% more\n1.0e0 2 2\n1 1 5\n1 1 -5', '[[0,3]]'],
  [REAL, '1 4 4\n1 1 .45\n1 2 1.5D+02\n1 3 0.1+100\n1 4 1.0D 01', '[[0.45,150,1e+99,10]]'],
  ['array real general', '2 3\n1\n2\n3\n4\n5\n6', '[[1,3,5],[2,4,6]]'],
  ['array real symmetric', '2 2\n1\n2\n3', '[[1,2],[2,3]]'],
  ['array real skew-symmetric', '2 2\n7', '[[0,-7],[7,0]]'],
])('reads %s %j', (type, body, rows) => {
  const { matrix } = read(market(type, body));
  expect(rowsOf(matrix)).toEqual(JSON.parse(rows));
  expect(matrix.storage).toBe(type.startsWith('array') ? 'dense' : 'sparse');
});

it.each([
  [REAL, '2 2 2\n1 1 1,5\n2 2 1', /line 3: "1,5" has a comma/],
  [REAL, '2 2 2\n1 1 1\n2 2 NaN', /line 4: "NaN" is not a finite/],
  [REAL, '2 2 2\n1 1 1e999\n2 2 1', /line 3: .*too large/],
  [REAL, '1 1 2\n1 1 1e308\n1 1 1e308', /add up/],
  [REAL, '2 2 2\n1 1\n2 2 1.0', /line 3: .*no value/],
  [REAL, '2 2 2\n1 1 1 2\n2 2 1', /line 3: .*"2" follows/],
  [REAL, '2 2 2\n1 1 1e\n2 2 1', /line 3: "1e" is not a number/],
  [REAL, '2 2 2\n1 3 1\n2 2 1', /line 3: column index 3/],
  [REAL, '2 2 2\n4294967297 1 1\n2 2 1', /line 3: row index 4294967297/],
  [REAL, '2 2 2\n1 1 1.0000', /line 3: .*1 of the 2 entries/],
  [REAL, '2 2 1\n1 1 1\n2 2 1', /line 4: .*more entries/],
  [REAL, '2 2 1000000000000', /line 2: .*limit/],
  [REAL, '2000000000 2 0', /line 2: .*limit/],
  [REAL, '9 9 90000000\n1 1 1', /line 2: .*bytes follow/],
  ['coordinate complex general', '1 1 1\n1 1 1 0', /complex/],
  ['coordinate real symmetric', '2 2 2\n2 1 1\n1 2 1', /line 4: .*both triangles/],
  ['coordinate real symmetric', '2 3 0', /square/],
  ['coordinate real skew-symmetric', '2 2 1\n1 1 1', /line 3: .*diagonal/],
  ['array real general', '2 2\n1 2\n3 4', /line 3: expected one value/],
])('refuses %s %j', (type, body, message) => expect(() => read(market(type, body))).toThrow(message));

it('rounds as Number does, on the fast path and the general one', () => {
  const digits = fc.stringMatching(/^[0-9]{1,19}$/);
  const random = fc.oneof(
    fc.tuple(digits, digits, fc.integer({ min: -340, max: 280 })).map(([a, b, power]) => `${a}.${b}e${power}`),
    fc.double({ noNaN: true, min: -1e308, max: 1e308 }).map(String),
    fc.tuple(fc.integer(), fc.integer({ min: 1, max: 20 })).map(([n, places]) => (n / 7e3).toExponential(places)),
  );
  const ties = ['9007199254740993', '9007199254740993.00000000001', '4503599627370497.5', '1e23', '2.5e-324'];
  const words = [...ties, '1.7976931348623157e308', ...fc.sample(random, { seed: 1, numRuns: 6000 })];
  const entries = words.map((word, i) => `${i + 1} 1 ${word}`).join('\n');
  const expected = words.map((word) => Number(word) + 0);
  expect(rowsOf(read(market(REAL, `${words.length} 1 ${words.length}\n${entries}`)).matrix).flat()).toEqual(expected);
  expect([...readVector(bytes(words.join('\n')))]).toEqual(words.map(Number));
});

it('writes vectors that read back to the same bits', () => {
  const x = Float64Array.of(0.1, -0, 1 / 3, -5e-324, Number.MAX_VALUE);
  expect(writeVector(x)).toContain('\n5 1\n1.0000000000000001e-1\n');
  expect(readVector(bytes(writeVector(x)))).toEqual(x);
});
