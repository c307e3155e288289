import { fromRows } from '@solverbench/formats';
import { describe, expect, it } from 'vitest';
import { generatedMatrix } from '../generated-matrix.ts';
import { buildInstance, generate, inferProblem, resolveProblem, resolveRecipe } from '../index.ts';
import { leastNormSolution } from '../linear/reference.ts';

const answer = (x, y) => ({ x: Float64Array.from(x), certificate: y && Float64Array.from(y) });
const withRhs = (rows, b) => generatedMatrix(fromRows(rows), { rightHandSides: [Float64Array.from(b)] });
const build = (data, problem) => buildInstance(data, resolveProblem(problem), 1);
const generated = (recipe) => generate(resolveRecipe(recipe), 1);

// With lam = 1, x1 + 3 x2 = 6 has the optimum (0, 2) = S(A^T 1). The second system has it as its least-squares fit.
describe.each([
  ['sparse-recovery', withRhs([[1, 3]], [6]), [1]],
  [
    'sparse-least-squares',
    withRhs(
      [
        [1, 3],
        [1, 3],
      ],
      [5, 7],
    ),
    [0.25, 0.75],
  ],
])('%s', (id, data, dual) => {
  it('accepts an unplanted optimum only with its dual vector', () => {
    const instance = build(data, `${id}:rhs=stored`);
    const judge = instance.measures.residual();
    expect(judge(answer([0, 2], dual))).toBeLessThan(1e-15);
    expect(instance.report(answer([0, 2], dual))).toMatchObject({ objective: 4, figures: { answerNonzeros: 1 } });
    expect(judge(answer([0, 2]))).toBe(1);
    // Feasible but not optimal, and then optimal for another b.
    expect(judge(answer([0.6, 1.8], dual))).toBeGreaterThan(0.3);
    expect(
      judge(
        answer(
          [1, 5],
          dual.map((value) => 2 * value),
        ),
      ),
    ).toBeGreaterThan(1);
    expect(() => instance.measures.error()).toThrow(/No solution was planted/);
  });

  it("rejects the solution of least norm, which the paper's weaker rule accepts", () => {
    const wide = generated('gaussian:m=20,n=50');
    const instance = build(wide, id);
    const leastNorm = answer(leastNormSolution(wide.matrix, instance.fields.b));
    expect(instance.measures.residual()(leastNorm)).toBeGreaterThan(0.3);
    expect(instance.measures['residual-or-error']()(leastNorm)).toBeLessThan(1e-12);
    const { error, signalToNoise } = instance.report(leastNorm).figures;
    // The least-norm solution is the projection of the planted one, so the error is at right angles to it.
    expect(signalToNoise).toBeCloseTo(10 * Math.log10((1 - error ** 2) / error ** 2), 8);
  });

  it('asks for the dual vector where the planted solution may not be the optimum', () => {
    const wide = generated('gaussian:m=20,n=50');
    expect(
      ['optimum', 'multiplier', 'signs'].map((plant) => build(wide, `${id}:plant=${plant}`).fields.needsDual[0]),
    ).toEqual([0, 0, 1]);
    expect(() => build(wide, `${id}:plant=own`)).toThrow(/phantom/);
  });
});

const plantedNonzeros = (data, problem) =>
  build(data, problem).report(answer(new Float64Array(data.matrix.cols))).figures.plantedNonzeros;

it.each([1e-100, 1, 1e100])('plants a sparse optimum in a matrix of scale %d', (scale) => {
  const { matrix } = generated('gaussian:m=200,n=300');
  const count = plantedNonzeros(
    generatedMatrix({ ...matrix, values: matrix.values.map((value) => value * scale) }),
    'sparse-recovery',
  );
  expect(count).toBeGreaterThanOrEqual(5);
  expect(count).toBeLessThanOrEqual(10);
});

it('plants something when all columns tie, and exactly the share asked for at random places', () => {
  expect(plantedNonzeros(generatedMatrix(fromRows([[1, 1, 1]])), 'sparse-recovery')).toBe(3);
  expect(plantedNonzeros(generated('gaussian:m=2,n=700'), 'sparse-recovery:plant=normal,density=0.01')).toBe(7);
});

it('is inferred only if lam is not 0, and as sparse recovery only if the system is consistent', () => {
  const inferred = (b, parameters) =>
    inferProblem(withRhs([[1], [1]], b), ['sparse-recovery', 'linear-system'], { rhs: 'stored' }, 1e-6, parameters).id;
  expect(inferred([2, 2], {})).toBe('sparse-recovery');
  expect(inferred([2, 2], { lam: 0 })).toBe('linear-system');
  expect(inferred([2, 3], {})).toBe('least-squares');
});
