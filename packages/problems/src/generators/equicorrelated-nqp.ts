import { checkGeneratedSize } from '../generated-matrix.ts';
import { generatedProgram } from '../nonnegative/standard-form.ts';
import { sizeOption } from '../options.ts';
import type { Generator } from '../types.ts';

export const generator: Generator = {
  id: 'equicorrelated-nqp',
  description:
    'min x.Px/2 - 10 sum(x) over x >= 0, where P has ones on its diagonal and one value elsewhere. Cyclic descent crawls on it.',
  version: 1,
  options: [
    sizeOption('n', 1000, 'Variables.'),
    { name: 'correlation', type: 'number', default: 0.9, range: { min: 0, max: 1 }, description: 'That value.' },
  ],
  generate(options) {
    const n = Number(options.n);
    checkGeneratedSize('equicorrelated-nqp', n * n);
    const values = new Float64Array(n * n).fill(Number(options.correlation));
    for (let i = 0; i < n; i++) values[i * n + i] = 1;
    return generatedProgram({ storage: 'dense', rows: n, cols: n, values }, new Float64Array(n).fill(-10));
  },
};
