import type { Matrix } from '@solverbench/formats';
import { checkGeneratedSize } from '../generated-matrix.ts';
import { gaussianGram } from '../nonnegative/gaussian-gram.ts';
import { generatedProgram } from '../nonnegative/standard-form.ts';
import { sizeOption } from '../options.ts';
import type { Generator } from '../types.ts';

export const generator: Generator = {
  id: 'gaussian-equality-nqp',
  description:
    'min x.Qx/2 + c.x with A x = b and x >= 0, where Q = G^T G, and the square G, c, A and b are standard normal. ' +
    'It is seldom feasible unless n is above 2 m.',
  version: 1,
  options: [sizeOption('m', 200, 'Equalities.'), sizeOption('n', 1000, 'Variables.')],
  generate(options, random) {
    const [m, n] = [Number(options.m), Number(options.n)];
    checkGeneratedSize('gaussian-equality-nqp', Math.max(m, n) * n);
    const A: Matrix = { storage: 'dense', rows: m, cols: n, values: random.normals(m * n) };
    return generatedProgram(gaussianGram(n, random), random.normals(n), A, random.normals(m));
  },
};
