import { InputError } from '@solverbench/formats';
import { checkGeneratedSize, generatedMatrix } from '../generated-matrix.ts';
import { axpby } from '../linear/algebra.ts';
import { jacobiSvd } from '../linear/jacobi-svd.ts';
import { sizeOption } from '../options.ts';
import type { Generator } from '../types.ts';

/** The decomposition takes about 40 m n min(m, n) operations. */
const LARGEST_EFFORT = 3e8;

export const generator: Generator = {
  id: 'conditioned-gaussian',
  description:
    'A dense standard normal matrix whose singular values are stretched linearly, keeping the least, to a set condition number.',
  version: 1,
  options: [
    sizeOption('m', 200, 'Rows.', 2),
    sizeOption('n', 50, 'Columns.', 2),
    {
      name: 'condition',
      type: 'number',
      default: 10,
      range: { min: 1, max: 1e14 },
      description: 'The largest singular value over the least.',
    },
  ],
  generate(options, random) {
    const [rows, cols] = [Number(options.m), Number(options.n)];
    checkGeneratedSize('conditioned-gaussian', rows * cols);
    const [short, long] = [Math.min(rows, cols), Math.max(rows, cols)];
    if (long * short * short > LARGEST_EFFORT) {
      throw new InputError(
        `conditioned-gaussian cannot decompose a ${rows} x ${cols} matrix: m n min(m, n) may be at most ${LARGEST_EFFORT.toExponential()}.`,
      );
    }
    const triples = jacobiSvd(Array.from({ length: short }, () => random.normals(long)));
    const spectrum = triples.map(({ value }) => value);
    const [low, high] = [Math.min(...spectrum), Math.max(...spectrum)];
    const values = new Float64Array(rows * cols);
    for (const { value, u, v } of triples) {
      const stretched = low + ((value - low) * (Number(options.condition) - 1) * low) / (high - low);
      const [left, right] = rows >= cols ? [u, v] : [v, u];
      for (let i = 0; i < rows; i++) axpby(stretched * left[i], right, 1, values.subarray(i * cols, (i + 1) * cols));
    }
    return generatedMatrix({ storage: 'dense', rows, cols, values });
  },
};
