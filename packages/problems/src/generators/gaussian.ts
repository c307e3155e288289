import { checkGeneratedSize, generatedMatrix } from '../generated-matrix.ts';
import { sizeOption } from '../options.ts';
import type { Generator } from '../types.ts';

export const generator: Generator = {
  id: 'gaussian',
  description: 'A dense matrix of independent standard normal entries.',
  version: 1,
  options: [sizeOption('m', 1000, 'Rows.'), sizeOption('n', 100, 'Columns.')],
  generate(options, random) {
    const [rows, cols] = [Number(options.m), Number(options.n)];
    checkGeneratedSize('gaussian', rows * cols);
    return generatedMatrix({ storage: 'dense', rows, cols, values: random.normals(rows * cols) });
  },
};
