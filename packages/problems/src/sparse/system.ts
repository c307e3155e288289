import { InputError, requireKind } from '@solverbench/formats';
import type { ParameterSpec, Random } from '@solverbench/kernel';
import { multiply, norm } from '../linear/algebra.ts';
import { orientedMatrix, SYSTEM_OPTIONS, type System, storedSystem } from '../linear/system.ts';
import type { Options, ProblemData } from '../types.ts';
import { plant } from './planting.ts';

export interface SparseSystem extends System {
  /** Whether the planted solution, if there is one, is certain to be the optimum. */
  readonly isOptimum: boolean;
}

export const SPARSE_OPTIONS: readonly ParameterSpec[] = [
  ...SYSTEM_OPTIONS.filter(({ name }) => name === 'transpose' || name === 'describe'),
  {
    name: 'lam',
    type: 'number',
    default: 1,
    range: { min: 0, max: 1e100 },
    description:
      'The weight of the 1-norm. With a right-hand side of your own, choose it near the size of the largest entries ' +
      'of x: a larger one gives a sparser answer, more slowly.',
  },
  {
    name: 'rhs',
    type: 'choice',
    choices: ['planted', 'zero', 'stored'],
    default: 'planted',
    description: "b is A times the planted solution, zero, or the file's own.",
  },
  {
    name: 'plant',
    type: 'choice',
    choices: ['optimum', 'multiplier', 'normal', 'signs', 'own'],
    default: 'optimum',
    description:
      'optimum is the soft threshold of A^T y for a normal y, scaled to the density; multiplier is the same, unscaled. ' +
      "Both are certain to be the optimum. normal and signs put such entries at random places, and own takes a generator's " +
      'phantom: these may not be the optimum, so only the error rules compare with them.',
  },
  {
    name: 'density',
    type: 'number',
    default: 0.05,
    range: { min: 0, excludesMin: true, max: 1 },
    description:
      'The planted nonzeros, as a share of the columns. For plant=optimum it is the most, as a share of the shorter side.',
  },
];

/** The system that `SPARSE_OPTIONS` describe, before any noise. */
export function buildSparseSystem(given: ProblemData, options: Options, random: Random): SparseSystem {
  const data = requireKind(given, 'matrix');
  if (options.rhs === 'stored') return { ...storedSystem(data, options), isOptimum: false };
  const A = orientedMatrix(data, options);
  const { x, isOptimum } =
    options.rhs === 'zero' ? { x: new Float64Array(A.cols), isOptimum: true } : plant(A, data, options, random);
  const b = multiply(A, x);
  if (!Number.isFinite(norm(b))) throw new InputError('The entries of the matrix are so large that A x overflows.');
  return { A, b, planted: x, isOptimum };
}
