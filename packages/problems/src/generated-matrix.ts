import { InputError, LIMITS, type Matrix } from '@solverbench/formats';
import type { MatrixData } from './types.ts';

/** Call it before allocating. */
export function checkGeneratedSize(id: string, entries: number): void {
  if (entries <= LIMITS.entries) return;
  const count = (value: number): string => Math.round(value).toLocaleString('en-US');
  throw new InputError(`${id} would have about ${count(entries)} entries. The limit is ${count(LIMITS.entries)}.`);
}

export function generatedMatrix(matrix: Matrix, more: Partial<MatrixData> = {}): MatrixData {
  return {
    kind: 'matrix',
    matrix,
    format: 'generated',
    type: `${matrix.storage} real`,
    storedEntries: matrix.values.length,
    rightHandSides: [],
    guesses: [],
    solutions: [],
    ...more,
  };
}
