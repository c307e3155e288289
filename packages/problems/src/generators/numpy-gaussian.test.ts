import { expect, it } from 'vitest';
import { buildInstance, generate, resolveProblem, resolveRecipe } from '../index.ts';
import { multiplyTransposed } from '../linear/algebra.ts';
import { shrink } from '../sparse/planting.ts';

it("follows NumPy's stream, from the matrix into the multiplier", () => {
  const { matrix, multiplier } = generate(resolveRecipe('numpy-gaussian:m=40,n=50,seed=7'), 1);
  expect(matrix.values[0]).toBeCloseTo(1.690525703800356, 14);
  expect(matrix.values[1]).toBeCloseTo(-0.4659373705408328, 14);
  expect(multiplier[0]).toBeCloseTo(-0.07555973833375573, 14);
});

it.each([
  [500, 784, 408, 368.979538, 154498.356682],
  [700, 700, 404, 437.290047, 197471.395774],
])('rebuilds the published %i x %i instance', (m, n, nonzeros, norm, objective) => {
  const data = generate(resolveRecipe(`numpy-gaussian:m=${m},n=${n}`), 2);
  const instance = buildInstance(data, resolveProblem('sparse-recovery:lam=15,plant=multiplier'), 2);
  const report = instance.report({ x: shrink(multiplyTransposed(data.matrix, data.multiplier), 15) });
  expect(data.matrix.values[2]).toBeCloseTo(1.43270697, 8);
  expect(report.figures).toMatchObject({ plantedNonzeros: nonzeros, error: 0 });
  expect(report.figures.norm).toBeCloseTo(norm, 5);
  expect(report.objective).toBeCloseTo(objective, 5);
});
