import type { Matrix } from '@solverbench/formats';
import type { Instance } from './types.ts';

/** A matrix as the ABI lays it out: plain compressed rows, or dense by rows. */
export function matrixFields(name: string, A: Matrix): Instance['fields'] {
  return {
    [`${name}.shape`]: Int32Array.of(A.rows, A.cols),
    [`${name}.values`]: A.values,
    ...(A.storage === 'sparse' && { [`${name}.rowStart`]: A.rowStart, [`${name}.columns`]: A.columns }),
  };
}

/** The default budget for an instance that stores `size` numbers: several thousand passes over it, and a floor. */
export function budgetForSize(size: number): number {
  return 1e9 + 1e5 * size;
}
