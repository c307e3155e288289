import { InputError } from '@solverbench/formats';
import { describe, expect, it } from 'vitest';
import { matrixData } from '../../../../../test/support/methods.ts';
import { buildInstance, inferProblem, resolveProblem } from '../../index.ts';

const build = (data) => buildInstance(data, resolveProblem('spd-system:rhs=ones'), 1);
const inferred = (data, options = {}) => inferProblem(data, ['spd-system'], options, 1e-6).id;

describe.each(['sparse', 'dense'])('spd-system, %s', (storage) => {
  const data = (...rows) => matrixData(rows, storage);

  it('judges by the relative residual', () => {
    const definite = data([2, 1], [1, 3]);
    const measure = build(definite).measures.residual();
    const at = (...x) => measure({ x: Float64Array.from(x), certificate: undefined });
    expect(inferred(definite)).toBe('spd-system');
    expect([at(1, 1), at(0, 0)]).toEqual([0, 1]);
    expect(at(1, 0)).toBeCloseTo(Math.sqrt(10) / 5, 14);
  });

  it.each([
    ['it is 1 x 2', [1, 2]],
    ['it differs from its transpose', [2, 1], [0, 2]],
    ['its diagonal entry in row 2 is 0', [2, 1], [1, 0]],
    ['its diagonal entry in row 1 is -2', [-2, 1], [1, 2]],
  ])('refuses a matrix because %s', (cause, ...rows) => {
    expect(() => build(data(...rows))).toThrow(InputError);
    expect(() => build(data(...rows))).toThrow(cause);
    expect(inferred(data(...rows))).not.toBe('spd-system');
  });

  it('leaves an inconsistent right-hand side to least-squares', () => {
    const singular = { ...data([1, 1], [1, 1]), rightHandSides: [Float64Array.of(1, 2)] };
    expect(inferred(singular, { rhs: 'stored' })).toBe('least-squares');
  });
});
