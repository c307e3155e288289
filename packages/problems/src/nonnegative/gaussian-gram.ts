import type { DenseMatrix } from '@solverbench/formats';
import type { Random } from '@solverbench/kernel';
import { dot } from '../linear/algebra.ts';

/**
 * G^T G for a square standard normal G. It is drawn as L L^T by Bartlett's decomposition, which has the same law at a
 * third of the cost: L is lower triangular, normal below the diagonal, and l_ii^2 is chi-squared with n - i degrees.
 */
export function gaussianGram(n: number, random: Random): DenseMatrix {
  const values = new Float64Array(n * n);
  const L: Float64Array[] = [];
  for (let i = 0; i < n; i++) {
    const row = random.normals(i + 1);
    const terms = random.normals(n - i);
    row[i] = Math.sqrt(dot(terms, terms));
    L.push(row);
    for (let j = 0; j <= i; j++) {
      values[i * n + j] = dot(L[j], row);
      values[j * n + i] = values[i * n + j];
    }
  }
  return { storage: 'dense', rows: n, cols: n, values };
}
