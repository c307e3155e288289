import { checkGeneratedSize, generatedMatrix } from '../generated-matrix.ts';
import { sizeOption } from '../options.ts';
import { NumpyRandom } from '../sparse/numpy-random.ts';
import type { Generator } from '../types.ts';

export const generator: Generator = {
  id: 'numpy-gaussian',
  description:
    "The matrix of NumPy's RandomState(seed).randn(m, n), whatever the cell's seed. The next m numbers of the stream " +
    'are the dual vector of plant=multiplier. With sparse-recovery:lam=15,plant=multiplier, the defaults give the ' +
    'first instance of Tondji, Necoara and Lorenz (2024).',
  version: 1,
  options: [
    sizeOption('m', 500, 'Rows.'),
    sizeOption('n', 784, 'Columns.'),
    sizeOption('seed', 1234, "NumPy's seed.", 0),
  ],
  generate(options) {
    const [rows, cols] = [Number(options.m), Number(options.n)];
    checkGeneratedSize('numpy-gaussian', rows * cols);
    const stream = new NumpyRandom(Number(options.seed));
    const values = stream.normals(rows * cols);
    return generatedMatrix({ storage: 'dense', rows, cols, values }, { multiplier: stream.normals(rows) });
  },
};
