import { type DenseMatrix, InputError } from '@solverbench/formats';
import type { Random } from '@solverbench/kernel';
import { checkGeneratedSize, generatedMatrix } from '../generated-matrix.ts';
import { axpby, divide, dot, norm } from '../linear/algebra.ts';
import { sizeOption } from '../options.ts';
import type { Generator } from '../types.ts';

/** In multiplications: about a minute. */
const LARGEST_EFFORT = 5e10;

/** The Q factor of a normal matrix, by modified Gram-Schmidt: such a matrix is conditioned well enough for one pass. */
function orthonormalVectors(count: number, length: number, random: Random): Float64Array[] {
  const basis: Float64Array[] = [];
  while (basis.length < count) {
    const vector = random.normals(length);
    for (const q of basis) axpby(-dot(q, vector), q, 1, vector);
    basis.push(divide(vector, norm(vector)));
  }
  return basis;
}

function product(U: readonly Float64Array[], D: readonly number[], V: readonly Float64Array[]): DenseMatrix {
  const [rows, cols] = [U[0].length, V[0].length];
  const values = new Float64Array(rows * cols);
  for (let i = 0; i < rows; i++) {
    const row = values.subarray(i * cols, (i + 1) * cols);
    for (let k = 0; k < D.length; k++) axpby(U[k][i] * D[k], V[k], 1, row);
  }
  return { storage: 'dense', rows, cols, values };
}

export const generator: Generator = {
  id: 'udv',
  description:
    'A dense U D V^T of a given rank. U and V have random orthonormal columns, and the nonzero singular values are ' +
    'uniform from 1 to kappa.',
  version: 1,
  options: [
    sizeOption('m', 200, 'Rows.'),
    sizeOption('n', 100, 'Columns.'),
    sizeOption('rank', 0, 'The rank. 0 gives full rank.', 0),
    {
      name: 'kappa',
      type: 'number',
      default: 10,
      range: { min: 1, max: 1e15 },
      description: 'A bound on the largest singular value over the smallest nonzero one.',
    },
  ],
  generate(options, random) {
    const [rows, cols, kappa] = [Number(options.m), Number(options.n), Number(options.kappa)];
    const rank = Number(options.rank) || Math.min(rows, cols);
    if (rank > Math.min(rows, cols)) throw new InputError(`udv: a ${rows} x ${cols} matrix cannot have rank ${rank}.`);
    checkGeneratedSize('udv', rows * cols);
    if (rank * (rows * cols + rank * (rows + cols)) > LARGEST_EFFORT) {
      throw new InputError(
        `udv: a ${rows} x ${cols} matrix of rank ${rank} takes too long to make. Lower one of them.`,
      );
    }
    const U = orthonormalVectors(rank, rows, random);
    const V = orthonormalVectors(rank, cols, random);
    const D = U.map(() => 1 + (kappa - 1) * random.uniform());
    return generatedMatrix(product(U, D, V));
  },
};
