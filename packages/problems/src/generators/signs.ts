import { checkGeneratedSize, generatedMatrix } from '../generated-matrix.ts';
import { sizeOption } from '../options.ts';
import type { Generator } from '../types.ts';

export const generator: Generator = {
  id: 'signs',
  description: 'A dense Bernoulli matrix: each entry is +1 or -1 with equal chance.',
  version: 1,
  options: [sizeOption('m', 500, 'Rows.'), sizeOption('n', 1000, 'Columns.')],
  generate(options, random) {
    const [rows, cols] = [Number(options.m), Number(options.n)];
    checkGeneratedSize('signs', rows * cols);
    const values = new Float64Array(rows * cols).map(() => 2 * random.below(2) - 1);
    return generatedMatrix({ storage: 'dense', rows, cols, values });
  },
};
