import { InputError, type Matrix, requireKind, transpose } from '@solverbench/formats';
import type { ParameterSpec, Random } from '@solverbench/kernel';
import type { MatrixData, Options, ProblemData } from '../types.ts';
import { distance, multiply, norm } from './algebra.ts';
import { leastNormSolution } from './reference.ts';

export interface System {
  readonly A: Matrix;
  readonly b: Float64Array;
  /** A solution, though not always the one of least norm. Undefined for a right-hand side that came with the data. */
  readonly planted: Float64Array | undefined;
}

export const SYSTEM_OPTIONS: readonly ParameterSpec[] = [
  { name: 'transpose', type: 'boolean', default: false, description: 'Use the transpose of the matrix.' },
  {
    name: 'rhs',
    type: 'choice',
    choices: ['planted', 'ones', 'zero', 'stored'],
    default: 'planted',
    description:
      "b is A times a standard normal vector (or a generator's own solution), A times ones, zero, or the file's own.",
  },
  {
    name: 'start',
    type: 'choice',
    choices: ['zero', 'normal', 'solution'],
    default: 'zero',
    description: 'The starting point. A start at the solution serves to test methods.',
  },
  {
    name: 'describe',
    type: 'boolean',
    default: false,
    description: "Add the matrix's rows, cols, nonzeros and 2-norm condition number to the certificate.",
  },
];

export function orientedMatrix({ matrix }: MatrixData, options: Options): Matrix {
  if (matrix.rows === 0 || matrix.cols === 0)
    throw new InputError(`The matrix is empty: ${matrix.rows} x ${matrix.cols}.`);
  return options.transpose ? transpose(matrix) : matrix;
}

export function storedSystem(data: MatrixData, options: Options): System {
  const A = orientedMatrix(data, options);
  const [b] = data.rightHandSides;
  if (!b) throw new InputError('rhs=stored needs a right-hand side, and this dataset has none.');
  if (b.length !== A.rows)
    throw new InputError(`The right-hand side has ${b.length} entries, but the matrix has ${A.rows} rows.`);
  return { A, b, planted: undefined };
}

/** The system that the `transpose` and `rhs` options describe. */
export function buildSystem(given: ProblemData, options: Options, random: Random): System {
  const data = requireKind(given, 'matrix');
  if (options.rhs === 'stored') return storedSystem(data, options);
  const A = orientedMatrix(data, options);
  const own = options.transpose ? undefined : data.planted;
  const constant = (): Float64Array => new Float64Array(A.cols).fill(options.rhs === 'ones' ? 1 : 0);
  const planted = options.rhs === 'planted' ? (own ?? random.normals(A.cols)) : constant();
  const b = multiply(A, planted);
  if (!Number.isFinite(norm(b))) throw new InputError('The entries of the matrix are so large that A x overflows.');
  return { A, b, planted };
}

/** The least-norm solution. A planted one is exact, so it is preferred wherever the two agree. */
export function trueSolution({ A, b, planted }: System): Float64Array {
  const computed = leastNormSolution(A, b);
  if (computed) return planted && distance(computed, planted) <= 1e-9 * norm(planted) ? planted : computed;
  if (planted && A.rows >= A.cols) return planted;
  throw new InputError(
    'The least-norm solution of this system is too hard to compute, so the error cannot be measured.',
  );
}
