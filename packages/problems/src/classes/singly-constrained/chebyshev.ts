import { InputError, type Matrix } from '@solverbench/formats';
import { dot } from '../../linear/algebra.ts';
import { singlyConstrainedInstance } from '../../singly/instance.ts';
import { filled, onSimplex } from '../../singly/program.ts';
import type { Problem } from '../../types.ts';

function squaredRowNorms(A: Matrix): Float64Array {
  const position = (i: number) => (A.storage === 'dense' ? i * A.cols : A.rowStart[i]);
  return Float64Array.from({ length: A.rows }, (_, i) => {
    const row = A.values.subarray(position(i), position(i + 1));
    return dot(row, row);
  });
}

export const chebyshev: Problem = {
  id: 'chebyshev',
  description:
    'The smallest ball around the samples v_i, or the rows of a matrix: |sum x_i v_i|^2 - sum x_i |v_i|^2 on the unit ' +
    'simplex, from a random vertex. The centre is sum x_i v_i, and the optimum is minus the squared radius.',
  options: [],
  suits: (data) => data.kind === 'matrix',
  build(data, _options, random) {
    if (data.kind !== 'matrix' && data.kind !== 'samples')
      throw new InputError('chebyshev needs points: samples, or the rows of a matrix.');
    const Q = data.matrix;
    if (Q.rows === 0) throw new InputError('chebyshev needs at least one point.');
    const objective = { form: 'factored', Q, W: filled(Q.cols, 2), c: squaredRowNorms(Q) } as const;
    return singlyConstrainedInstance(onSimplex(objective, random.below(Q.rows)), 'a Chebyshev centre', (x, value) => ({
      figures: { radius: Math.sqrt(Math.max(-value, 0)), supportVectors: x.filter((weight) => weight > 1e-9).length },
    }));
  },
};
