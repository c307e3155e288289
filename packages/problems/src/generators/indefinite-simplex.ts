import { InputError } from '@solverbench/formats';
import { checkGeneratedSize } from '../generated-matrix.ts';
import { sizeOption } from '../options.ts';
import { filled, onSimplex } from '../singly/program.ts';
import type { Generator } from '../types.ts';

export const generator: Generator = {
  id: 'indefinite-simplex',
  description:
    'x.Q W Q^T x / 2 - q.x on the unit simplex, from a random vertex. Q is square and standard normal, q is uniform on ' +
    '(0, 1), and the diagonal W is 1 but for some entries that are uniform on (-1, 0).',
  version: 1,
  options: [
    sizeOption('n', 300, 'Variables.'),
    sizeOption('negative', -1, 'Negative entries of W, and so negative eigenvalues. -1 is half of n.', -1),
  ],
  generate(options, random) {
    const n = Number(options.n);
    const negative = options.negative === -1 ? Math.floor(n / 2) : Number(options.negative);
    if (negative > n) throw new InputError(`indefinite-simplex: negative must be at most n = ${n}, not ${negative}.`);
    checkGeneratedSize('indefinite-simplex', n * n);
    const Q = { storage: 'dense', rows: n, cols: n, values: random.normals(n * n) } as const;
    const W = filled(n, 1);
    for (const k of random.permutation(n).subarray(0, negative)) W[k] = random.uniform() - 1;
    const c = filled(n, 0).map(() => random.uniform());
    return onSimplex({ form: 'factored', Q, W, c }, random.below(n));
  },
};
