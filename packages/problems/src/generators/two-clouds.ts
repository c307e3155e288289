import { toSparse } from '@solverbench/formats';
import { checkGeneratedSize } from '../generated-matrix.ts';
import { sizeOption } from '../options.ts';
import type { Generator } from '../types.ts';

export const generator: Generator = {
  id: 'two-clouds',
  description: 'Samples labelled +1 and -1 in turn, from two standard normal clouds whose centres are 2 apart.',
  version: 1,
  options: [
    sizeOption('n', 500, 'Samples.', 2),
    sizeOption('features', 10, 'Features.'),
    { name: 'flags', type: 'boolean', default: false, description: 'Keep only whether each feature is positive.' },
  ],
  generate(options, random) {
    const [rows, cols] = [Number(options.n), Number(options.features)];
    checkGeneratedSize('two-clouds', rows * cols);
    const labels = Float64Array.from({ length: rows }, (_, i) => (i % 2 ? -1 : 1));
    const values = random
      .normals(rows * cols)
      .map((noise, p) => noise + labels[Math.floor(p / cols)] / Math.sqrt(cols));
    const cloud = { storage: 'dense', rows, cols, values } as const;
    const matrix = options.flags ? toSparse({ ...cloud, values: values.map((value) => Number(value > 0)) }) : cloud;
    return { kind: 'samples', format: 'generated', matrix, labels };
  },
};
