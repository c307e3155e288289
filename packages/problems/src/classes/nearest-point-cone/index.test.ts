import { describe, expect, it } from 'vitest';
import { matrixData } from '../../../../../test/support/methods.ts';
import { buildInstance, resolveProblem } from '../../registry.ts';

const Q = [
  [1, -1, -1],
  [-2, 3, 2],
  [1, 1, 2],
];
const build = (rows, q, problem = 'nearest-point-cone') =>
  buildInstance({ ...matrixData(rows), rightHandSides: [Float64Array.from(q)] }, resolveProblem(problem), 1);
const answer = (x) => ({ x: Float64Array.from(x), certificate: undefined });

describe('nearest-point-cone', () => {
  const instance = build(Q, [0, -3, 2]);
  const score = (x) => instance.measures.residual()(answer(x));

  it('accepts the nearest point', () => {
    expect(score([22 / 15, 0, 4 / 15])).toBeLessThan(1e-14);
  });

  it.each([
    ['the false stop', [1.3337, 0.0002, 0.0004]],
    ['the apex', [0, 0, 0]],
    ['a point too far along', [44 / 15, 0, 8 / 15]],
    ['a negative weight that clipping would mend', [22 / 15, -1, 4 / 15]],
  ])('rejects %s', (_, x) => {
    expect(score(x)).toBeGreaterThan(0.01);
  });

  it('never reports an objective below the optimum', () => {
    expect(instance.report(answer([-1 / 3, -3, 8 / 3])).objective).toBeGreaterThan(Math.sqrt(1.8));
  });

  it('needs a point of the right length for each form', () => {
    const tall = [...Q, [1, 1, 1]];
    expect(() => build(tall, [1, 2, 3], 'nearest-point-cone:rhs=stored')).toThrow(/4 entries, one for each row/);
    expect(build(tall, [1, 2, 3], 'cone-inequalities:rhs=stored').certificateLength).toBe(7);
  });
});
