import { summarize } from '@solverbench/formats';
import { describe, expect, it } from 'vitest';
import { matrixData, realMatrix } from '../../../test/support/methods.ts';
import { describeWithData } from '../../../test/support/real-data.ts';
import { deriveSeed } from './hashing.ts';
import { buildInstance, generate, inferProblem, resolveProblem, resolveRecipe } from './registry.ts';

const data = (recipe, seed = 1) => generate(resolveRecipe(recipe), seed);
const answer = (...x) => ({ x: Float64Array.from(x), certificate: undefined });
const stored = (rows, b) => ({ ...matrixData(rows), rightHandSides: [Float64Array.from(b)] });

describe('generators', () => {
  it('draws a Gaussian matrix from the seed', () => {
    const [first, again, other] = [1, 1, 2].map((seed) => data('gaussian:m=200,n=50', seed).matrix);
    expect(again).toEqual(first);
    expect(other.values[0]).not.toBe(first.values[0]);
    expect(summarize(first).frobenius / 100).toBeCloseTo(1, 1);
    expect(new Set(['generator', 'problem', 'method'].map((purpose) => deriveSeed(1, purpose))).size).toBe(3);
  });

  it('makes the five-point Laplacian', () => {
    expect(summarize(data('poisson:n=7').matrix)).toMatchObject({
      rows: 49,
      nonzeros: 5 * 49 - 4 * 7,
      sum: 4 * 7,
      symmetric: true,
    });
  });

  describeWithData('beside the collection', () => {
    it('makes Trefethen_300 entry for entry', () => {
      expect(data('trefethen:n=300').matrix).toEqual(realMatrix('trefethen_300').matrix);
    });
  });

  it.each([
    ['gaussian:m=0', /m must be a whole number in \[1, inf\), not "0"/],
    ['gaussian:rows=5', /no parameter "rows". It takes m, n/],
    ['gaussian:m', /Expected KEY=VALUE/],
    ['gaussian:m=1,m=2', /given twice/],
    ['gaussian:m=1e6,n=1e6', /The limit is/],
    ['gauss', /no generator "gauss"/],
  ])('refuses %s', (recipe, message) => {
    expect(() => data(recipe)).toThrow(message);
  });
});

describe('judges', () => {
  const system = stored([[1], [2]], [0, 2]);

  it('tells the residual from the normal residual', () => {
    const measure = (problem, x) =>
      buildInstance(system, resolveProblem(`${problem}:rhs=stored`), 1).measures.residual()(answer(x));
    expect(measure('linear-system', 0.8)).toBeCloseTo(Math.sqrt(0.8) / 2, 14);
    expect(measure('least-squares', 0.8)).toBeCloseTo(0, 14);
    expect(measure('least-squares', 1)).toBeCloseTo(0.25, 14);
  });

  it.each([1e200, 1e-200])('rejects a bad answer at a scale of %d', (scale) => {
    for (const problem of ['linear-system', 'least-squares']) {
      const instance = buildInstance(stored([[scale]], [scale]), resolveProblem(`${problem}:rhs=stored`), 1);
      expect(instance.measures.residual()(answer(0.5))).toBeCloseTo(0.5, 14);
    }
  });

  it('puts noise of the stated size outside the range, and none where the range is everything', () => {
    const [exact, noisy] = [0, 0.5].map((noise) =>
      buildInstance(data('gaussian:m=40,n=5'), resolveProblem(`least-squares:noise=${noise}`), 1),
    );
    const { x0 } = buildInstance(
      data('gaussian:m=40,n=5'),
      resolveProblem('least-squares:noise=0,start=solution'),
      1,
    ).fields;
    const { objective, figures } = noisy.report(answer(...x0));
    expect(objective / Math.hypot(...exact.fields.b)).toBeCloseTo(0.5, 12);
    expect(figures.normalResidual).toBeLessThan(1e-13);
    expect(noisy.solvableAs).toEqual(['least-squares']);
    expect(buildInstance(data('gaussian:m=5,n=40'), resolveProblem('least-squares'), 1).solvableAs).toContain(
      'linear-system',
    );
  });

  it('says why no problem suits the data', () => {
    const samples = data('two-clouds:n=4');
    expect(() => inferProblem(samples, ['singly-constrained'], { transpose: true }, 1e-6)).toThrow(
      'Only a matrix can be transposed',
    );
    expect(() => inferProblem(samples, ['least-squares'], {}, 1e-6)).toThrow(
      /labelled samples.*solves least-squares problems/,
    );
  });

  it("infers the problem from a user's right-hand side", () => {
    const infer = (b) => inferProblem(stored([[1], [2]], b), ['linear-system'], { rhs: 'stored' }, 1e-6).id;
    expect([infer([1, 2]), infer([0, 2])]).toEqual(['linear-system', 'least-squares']);
    expect(() => infer([1, 2, 3])).toThrow(/3 entries, but the matrix has 2 rows/);
  });
});
