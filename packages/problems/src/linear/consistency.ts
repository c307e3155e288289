import { norm, residual } from './algebra.ts';
import { iterateToLeastNorm } from './reference.ts';
import type { System } from './system.ts';

/** Whether some x leaves a relative residual of at most `level`. Where that is too hard to tell, a tall system has none. */
export function isConsistent({ A, b }: System, level: number): boolean {
  const x = iterateToLeastNorm(A, b, level / 2);
  return x ? norm(residual(A, x, b)) <= level * norm(b) : A.rows <= A.cols;
}
