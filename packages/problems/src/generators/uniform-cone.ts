import { checkGeneratedSize, generatedMatrix } from '../generated-matrix.ts';
import { sizeOption } from '../options.ts';
import type { Generator } from '../types.ts';

export const generator: Generator = {
  id: 'uniform-cone',
  description:
    "Al-Sultan and Murty's cones: a dense square matrix uniform on (-20, 20), and a stored point uniform on (-5, 5).",
  version: 1,
  options: [sizeOption('n', 100, 'Dimensions, and generators.')],
  generate(options, random) {
    const n = Number(options.n);
    checkGeneratedSize('uniform-cone', n * n);
    const draw = (length: number, limit: number) =>
      new Float64Array(length).map(() => limit * (2 * random.uniform() - 1));
    const values = draw(n * n, 20);
    return generatedMatrix({ storage: 'dense', rows: n, cols: n, values }, { rightHandSides: [draw(n, 5)] });
  },
};
