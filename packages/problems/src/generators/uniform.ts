import { checkGeneratedSize, generatedMatrix } from '../generated-matrix.ts';
import { sizeOption } from '../options.ts';
import type { Generator } from '../types.ts';

export const generator: Generator = {
  id: 'uniform',
  description: 'A dense matrix of independent entries, uniform from `low` to 1.',
  version: 1,
  options: [
    sizeOption('m', 1000, 'Rows.'),
    sizeOption('n', 100, 'Columns.'),
    {
      name: 'low',
      type: 'number',
      default: 0,
      range: { min: -1, max: 1 },
      description: 'The lower end. The nearer it is to 1, the nearer the columns are to parallel.',
    },
  ],
  generate(options, random) {
    const [rows, cols, low] = [Number(options.m), Number(options.n), Number(options.low)];
    checkGeneratedSize('uniform', rows * cols);
    const values = new Float64Array(rows * cols).map(() => low + (1 - low) * random.uniform());
    return generatedMatrix({ storage: 'dense', rows, cols, values });
  },
};
