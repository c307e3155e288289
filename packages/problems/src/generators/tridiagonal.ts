import type { ParameterSpec } from '@solverbench/kernel';
import { checkGeneratedSize, generatedMatrix } from '../generated-matrix.ts';
import { sizeOption } from '../options.ts';
import { Triplets } from '../triplets.ts';
import type { Generator } from '../types.ts';

function entryOption(name: string, value: number, description: string): ParameterSpec {
  return { name, type: 'number', default: value, description };
}

export const generator: Generator = {
  id: 'tridiagonal',
  description: 'A matrix with three constant diagonals, by default the second difference, and optional corners.',
  version: 1,
  options: [
    sizeOption('n', 1000, 'The order.'),
    entryOption('lower', -1, 'The entries below the diagonal.'),
    entryOption('diagonal', 2, 'The entries on the diagonal.'),
    entryOption('upper', -1, 'The entries above the diagonal.'),
    entryOption('corner', 0, 'The entries (1, n) and (n, 1), if n is at least 3.'),
  ],
  generate(options) {
    const n = Number(options.n);
    checkGeneratedSize('tridiagonal', 3 * n);
    const entries = new Triplets();
    for (let i = 0; i < n; i++) {
      if (i > 0) entries.add(i, i - 1, Number(options.lower));
      entries.add(i, i, Number(options.diagonal));
      if (i < n - 1) entries.add(i, i + 1, Number(options.upper));
    }
    if (n >= 3 && options.corner !== 0) {
      entries.add(0, n - 1, Number(options.corner));
      entries.add(n - 1, 0, Number(options.corner));
    }
    return generatedMatrix(entries.toMatrix(n, n));
  },
};
