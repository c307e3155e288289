import type { Matrix } from '@solverbench/formats';
import { checkGeneratedSize, generatedMatrix } from '../generated-matrix.ts';
import { multiply } from '../linear/algebra.ts';
import { sizeOption } from '../options.ts';
import type { Generator } from '../types.ts';

export const generator: Generator = {
  id: 'synthetic-nmf',
  description: 'A dense matrix L R^T, where L and R have r columns of max(0, normal) entries.',
  version: 1,
  options: [
    sizeOption('m', 200, 'Rows.'),
    sizeOption('n', 200, 'Columns.'),
    sizeOption('r', 10, 'Columns of L and R.'),
  ],
  generate(options, random) {
    const [rows, cols, rank] = [Number(options.m), Number(options.n), Number(options.r)];
    checkGeneratedSize('synthetic-nmf', Math.max(rows, rank) * cols);
    const draw = (length: number): Float64Array => random.normals(length).map((value) => Math.max(value, 0));
    const R: Matrix = { storage: 'dense', rows: cols, cols: rank, values: draw(cols * rank) };
    const values = new Float64Array(rows * cols);
    for (let i = 0; i < rows; i++) multiply(R, draw(rank), values.subarray(i * cols, (i + 1) * cols));
    return generatedMatrix({ storage: 'dense', rows, cols, values }, { rank });
  },
};
