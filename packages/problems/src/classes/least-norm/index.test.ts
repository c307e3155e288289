import { expect, it } from 'vitest';
import { run } from '../../../../../test/support/methods.ts';

const twice = [
  [1, 1],
  [2, 2],
  [3, 3],
];

it('rejects a solution that is not the shortest, even of a tall system', async () => {
  const { instance } = await run('lsqr', twice, { rhs: [2, 4, 6], problem: 'least-norm' });
  const judge = instance.measures.residual();
  expect(judge({ x: Float64Array.of(1, 1) })).toBeLessThan(1e-15);
  expect(judge({ x: Float64Array.of(2, 0) })).toBeCloseTo(1, 14);
  expect(instance.report({ x: Float64Array.of(2, 0) })).toMatchObject({ objective: 2, figures: { residual: 0 } });
});

it('fails a method that ends at another solution', async () => {
  const on = (problem) => run('kaczmarz-cyclic', 'awkward:shape=wide', { problem, budget: 1e6 });
  expect((await on('least-norm')).status).toBe('solved');
  const strayed = await on('least-norm:start=normal');
  expect(strayed.status).toBe('budget');
  expect(strayed.certificate.residual).toBeLessThan(1e-12);
});

it('refuses an inconsistent right-hand side', async () => {
  await expect(run('lsqr', twice, { rhs: [2, 4, 7], problem: 'least-norm' })).rejects.toThrow(/outside the range/);
});
