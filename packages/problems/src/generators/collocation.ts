import { portableMath } from '@solverbench/kernel';
import { checkGeneratedSize, generatedMatrix } from '../generated-matrix.ts';
import { sizeOption } from '../options.ts';
import type { Generator } from '../types.ts';

/** The integral of 1 / ((u + t) (v + t)) over [0, 1], for u >= v. */
function overlap(u: number, v: number): number {
  return u === v ? 1 / (u * (1 + u)) : portableMath.log1p((u - v) / ((1 + u) * v)) / (u - v);
}

export const generator: Generator = {
  id: 'collocation',
  description:
    'Least-squares collocation of the first-kind integral equation with kernel 1 / (1 + |s - 0.5| + t) on [0, 1]: ' +
    'dense, symmetric, semidefinite and of numerical rank about 4. rhs=stored is the equation whose solution is 1.',
  version: 1,
  options: [sizeOption('n', 32, 'Evenly spaced collocation points.', 2)],
  generate(options) {
    const n = Number(options.n);
    checkGeneratedSize('collocation', n * n);
    // 1 + |s_i - 0.5|, from whole numbers so that mirror points are equal to the last bit.
    const poles = Float64Array.from({ length: n }, (_, i) => 1 + Math.abs(2 * i - (n - 1)) / (2 * (n - 1)));
    const values = new Float64Array(n * n);
    for (let i = 0; i < n; i++) {
      for (let j = 0; j <= i; j++) {
        values[i * n + j] = overlap(Math.max(poles[i], poles[j]), Math.min(poles[i], poles[j]));
        values[j * n + i] = values[i * n + j];
      }
    }
    const b = poles.map((pole) => portableMath.log1p(1 / pole));
    return generatedMatrix({ storage: 'dense', rows: n, cols: n, values }, { rightHandSides: [b] });
  },
};
