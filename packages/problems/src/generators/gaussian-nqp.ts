import { checkGeneratedSize } from '../generated-matrix.ts';
import { gaussianGram } from '../nonnegative/gaussian-gram.ts';
import { generatedProgram } from '../nonnegative/standard-form.ts';
import { sizeOption } from '../options.ts';
import type { Generator } from '../types.ts';

export const generator: Generator = {
  id: 'gaussian-nqp',
  description: 'min x.Px/2 + d.x over x >= 0, where P = G^T G, and the square G and d are standard normal.',
  version: 1,
  options: [sizeOption('n', 1000, 'Variables.')],
  generate(options, random) {
    const n = Number(options.n);
    checkGeneratedSize('gaussian-nqp', n * n);
    return generatedProgram(gaussianGram(n, random), random.normals(n));
  },
};
