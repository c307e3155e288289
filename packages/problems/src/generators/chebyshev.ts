import { checkGeneratedSize, generatedMatrix } from '../generated-matrix.ts';
import { sizeOption } from '../options.ts';
import type { Generator } from '../types.ts';

export const generator: Generator = {
  id: 'chebyshev',
  description: 'Standard normal points, one in each row, for the problem chebyshev: the smallest ball around them.',
  version: 1,
  options: [sizeOption('n', 2000, 'Points.'), sizeOption('m', 20, 'Dimensions.')],
  generate({ n, m }, random) {
    const shape = { rows: Number(n), cols: Number(m) };
    checkGeneratedSize('chebyshev', shape.rows * shape.cols);
    return generatedMatrix({ storage: 'dense', ...shape, values: random.normals(shape.rows * shape.cols) });
  },
};
