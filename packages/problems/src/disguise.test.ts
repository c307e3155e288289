import { readDataFile, summarize, toDense } from '@solverbench/formats';
import { expect, it } from 'vitest';
import { QPS } from '../../formats/test/programs.ts';
import { disguiseData } from './disguise.ts';
import { distance, multiply, norm } from './linear/algebra.ts';
import { describeMatrix } from './linear/describe.ts';
import { buildInstance, generate, resolveProblem, resolveRecipe } from './registry.ts';

const dataOf = (recipe) => generate(resolveRecipe(recipe), 1);
const disguised = (data, permute, seed = 7) => disguiseData(data, { version: 1, permute, negate: true }, seed);
const pattern = ({ matrix }) => [...toDense(matrix).values].map((value) => value !== 0);

it('changes every entry, and their places only if asked to', () => {
  const data = dataOf('poisson:n=5');
  const [inPlace, permuted] = [disguised(data, false), disguised(data, true)];
  expect(pattern(inPlace)).toEqual(pattern(data));
  expect(inPlace.matrix.values.filter((value, p) => value === data.matrix.values[p])).toHaveLength(0);
  expect(pattern(permuted)).not.toEqual(pattern(data));
  expect(disguised(data, true)).toEqual(permuted);
  expect(disguised(data, true, 8)).not.toEqual(permuted);
});

it('changes signs only if asked to', () => {
  const data = dataOf('parallel-beam:n=4,angles=5');
  const smallest = (negate) => Math.min(...disguiseData(data, { version: 1, permute: true, negate }, 7).matrix.values);
  expect([smallest(false), smallest(true)].map(Math.sign)).toEqual([1, -1]);
});

it('keeps symmetry, a positive diagonal and nearly the condition number', () => {
  const data = dataOf('trefethen:n=30');
  const { matrix } = disguised(data, true);
  expect(summarize(matrix).symmetric).toBe(true);
  expect(toDense(matrix).values.filter((value, p) => p % 31 === 0 && value > 0)).toHaveLength(30);
  const ratio = describeMatrix(matrix).condition / describeMatrix(data.matrix).condition;
  expect(Math.max(ratio, 1 / ratio)).toBeLessThan((1.05 / 0.95) ** 2);
});

it.each(['gaussian:m=9,n=4', 'gaussian:m=6,n=6', 'parallel-beam:n=4,angles=5'])(
  'keeps a stored right-hand side and a planted solution of %s together',
  (recipe) => {
    const data = dataOf(recipe);
    const planted = Float64Array.from({ length: data.matrix.cols }, (_, j) => j + 1);
    const changed = disguised({ ...data, planted, rightHandSides: [multiply(data.matrix, planted)] }, true);
    const [b] = changed.rightHandSides;
    expect(distance(multiply(changed.matrix, changed.planted), b)).toBeLessThan(1e-14 * norm(b));
  },
);

const read = (text) => readDataFile(Buffer.from(text));
const isNearOne = (factor) => factor !== 1 && Math.abs(Math.log(factor)) < 0.11;

it('moves each label with its sample, and changes every inner product a little', () => {
  // A sample's label is its length.
  const lengths = [1, 2, 3, 4, 5, 6, 7, 8];
  const data = read(lengths.map((length) => `${length} ${1 + (length % 3)}:${length}`).join('\n'));
  const { labels, matrix } = disguised(data, true);
  expect([...labels]).not.toEqual(lengths);
  expect([...labels].sort()).toEqual(lengths);
  expect(labels.every((label, i) => isNearOne(Math.abs(matrix.values[i]) / label))).toBe(true);
  expect([...disguised(data, false).labels]).toEqual(lengths);
});

it.each([false, true])('gives the same program in other units (permuted: %s)', (permute) => {
  const data = { ...read(QPS), lower: Float64Array.of(1, 10, 100), upper: Float64Array.of(2, 20, Infinity) };
  data.rowLower = Float64Array.of(1.5, 40, 900);
  data.rowUpper = Float64Array.of(4, Infinity, 900);
  const changed = disguised(data, permute, 8);
  // The bounds are far apart, so they tell where each line went and by what it was scaled.
  const follow = (before, after) =>
    Array.from(before, (bound) => after.findIndex((b) => Math.abs(b / bound - 1) < 0.06));
  const [cols, rows] = [follow(data.lower, changed.lower), follow(data.rowLower, changed.rowLower)];
  expect([cols, rows].some((places) => places.some((place, k) => place !== k))).toBe(permute);
  expect([...changed.integers, changed.lower[cols[1]]]).toEqual([cols[1], 10]);
  expect(isNearOne(changed.lower[cols[0]])).toBe(true);
  expect(changed.upper[cols[0]] / changed.lower[cols[0]]).toBeCloseTo(2, 14);
  expect(changed.rowUpper[rows[2]]).toBe(changed.rowLower[rows[2]]);
  expect(summarize(changed.hessian).symmetric).toBe(true);

  const slacks = ({ matrix, lower, rowLower }) => multiply(matrix, lower).map((value, i) => value / rowLower[i]);
  for (const [i, slack] of slacks(data).entries()) expect(slacks(changed)[rows[i]] / slack).toBeCloseTo(1, 14);
  const objectiveAt = ({ constant, objective, hessian, lower: x }) =>
    multiply(hessian, x).reduce((sum, value, j) => sum + x[j] * (objective[j] + value / 2), constant);
  const weight = changed.constant / data.constant;
  expect(isNearOne(weight)).toBe(true);
  expect(objectiveAt(changed) / objectiveAt(data)).toBeCloseTo(weight, 14);
});

it.each(['linear-system', 'spd-system', 'square-system', 'sparse-recovery'])('leaves %s refusing a program', (id) => {
  expect(() => buildInstance(read(QPS), resolveProblem(id), 1)).toThrow(/needs a matrix, but was given a linear or/);
});
