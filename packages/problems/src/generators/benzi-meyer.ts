import { fromRows, toSparse } from '@solverbench/formats';
import { generatedMatrix } from '../generated-matrix.ts';
import type { Generator } from '../types.ts';

const ROWS = [
  [1, -3, 0, -1, 0],
  [0, 0, -2, 0, 3],
  [2, 0, 0, 0, 0],
  [0, 4, 0, -4, 0],
  [5, 0, -5, 0, 6],
];

export const generator: Generator = {
  id: 'benzi-meyer',
  description: 'The 5 by 5 matrix on which Benzi and Meyer (1995) work through the direct projection method.',
  version: 1,
  options: [],
  generate: () => generatedMatrix(toSparse(fromRows(ROWS))),
};
