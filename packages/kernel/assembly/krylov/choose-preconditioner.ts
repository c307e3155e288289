import { Matrix } from '../matrix';
import { IncompleteFactors } from './incomplete-factors';
import { Jacobi, Preconditioner } from './preconditioner';

/** `jacobi` or `ilu`, for any square matrix. Null stands for `none`. */
export function generalPreconditioner(name: string, A: Matrix): Preconditioner | null {
  if (name == 'jacobi') return new Jacobi(A, false);
  if (name == 'ilu') return new IncompleteFactors(A, false);
  return null;
}

/** `jacobi` or `ic`, for a symmetric matrix: M is positive definite even if A is not. Null stands for `none`. */
export function definitePreconditioner(name: string, A: Matrix): Preconditioner | null {
  if (name == 'jacobi') return new Jacobi(A, true);
  if (name == 'ic') return new IncompleteFactors(A, true);
  return null;
}
