import { checkGeneratedSize, generatedMatrix } from '../generated-matrix.ts';
import { sizeOption } from '../options.ts';
import { Triplets } from '../triplets.ts';
import type { Generator } from '../types.ts';

export const generator: Generator = {
  id: 'shifted-random',
  description:
    'The matrix 10 I + M of Benzi and Meyer (1995): M has a random pattern, with values uniform between -1 and 1.',
  version: 1,
  options: [
    sizeOption('n', 1000, 'The order.'),
    {
      name: 'density',
      type: 'number',
      default: 0.005,
      description: "The share of M's entries that are nonzero.",
      range: { min: 0, max: 1 },
    },
    { name: 'shift', type: 'number', default: 10, description: 'The multiple of the identity.' },
  ],
  generate(options, random) {
    const n = Number(options.n);
    const count = Math.round(Number(options.density) * n * n);
    checkGeneratedSize('shifted-random', count + n);
    // Entries are dealt to rows first, so that only one row's columns need remembering.
    const lengths = new Int32Array(n);
    for (let dealt = 0; dealt < count; ) {
      const i = random.below(n);
      if (random.below(n) < lengths[i]) continue;
      lengths[i]++;
      dealt++;
    }
    const entries = new Triplets();
    const lastRow = new Int32Array(n).fill(-1);
    for (let i = 0; i < n; i++) {
      entries.add(i, i, Number(options.shift));
      // Floyd's sampling without replacement.
      for (let top = n - lengths[i]; top < n; top++) {
        const drawn = random.below(top + 1);
        const j = lastRow[drawn] === i ? top : drawn;
        lastRow[j] = i;
        entries.add(i, j, 2 * random.uniform() - 1);
      }
    }
    return generatedMatrix(entries.toMatrix(n, n));
  },
};
