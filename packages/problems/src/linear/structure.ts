import { type Matrix, summarize } from '@solverbench/formats';

/**
 * The narrower classes whose methods can be tried on a consistent system with this matrix, and the words for it.
 * Whether a symmetric matrix is definite shows only in solving, so that is left to the method.
 */
export function structureOf(A: Matrix): { classes: string[]; words: string } {
  if (A.rows !== A.cols) return { classes: [], words: '' };
  if (summarize(A).symmetric) return { classes: ['square-system', 'spd-system'], words: 'symmetric ' };
  return { classes: ['square-system'], words: 'unsymmetric ' };
}
