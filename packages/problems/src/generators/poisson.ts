import { checkGeneratedSize, generatedMatrix } from '../generated-matrix.ts';
import { sizeOption } from '../options.ts';
import { Triplets } from '../triplets.ts';
import type { Generator } from '../types.ts';

export const generator: Generator = {
  id: 'poisson',
  description: 'The five-point Laplacian on an n by n grid with a Dirichlet boundary. Its order is n squared.',
  version: 1,
  options: [sizeOption('n', 30, 'Interior points along one side.')],
  generate(options) {
    const n = Number(options.n);
    checkGeneratedSize('poisson', 5 * n * n);
    const entries = new Triplets();
    for (let i = 0; i < n * n; i++) {
      entries.add(i, i, 4);
      if (i % n > 0) entries.add(i, i - 1, -1);
      if (i % n < n - 1) entries.add(i, i + 1, -1);
      if (i >= n) entries.add(i, i - n, -1);
      if (i < n * n - n) entries.add(i, i + n, -1);
    }
    return generatedMatrix(entries.toMatrix(n * n, n * n));
  },
};
