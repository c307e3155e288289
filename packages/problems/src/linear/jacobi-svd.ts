import { divide, dot, norm } from './algebra.ts';

/** One term of A = sum of value u v^T. */
export interface SingularTriple {
  readonly value: number;
  readonly u: Float64Array;
  readonly v: Float64Array;
}

/** Convergence is quadratic, and takes about ten sweeps. */
const MAX_SWEEPS = 60;

function rotate(x: Float64Array, y: Float64Array, cos: number, sin: number): void {
  for (let i = 0; i < x.length; i++) {
    const xi = x[i];
    x[i] = cos * xi - sin * y[i];
    y[i] = sin * xi + cos * y[i];
  }
}

/**
 * The singular triples, in no order, of a matrix of full column rank given by its columns, which are overwritten.
 * One-sided Jacobi (Hestenes) needs only arithmetic and square roots, so it gives the same bits on every engine.
 */
export function jacobiSvd(columns: readonly Float64Array[]): SingularTriple[] {
  const n = columns.length;
  const V = columns.map((_, j) => new Float64Array(n).fill(1, j, j + 1));
  const orthogonal = Number.EPSILON * Math.sqrt(columns[0].length);
  for (let sweep = 0, hasRotated = true; hasRotated && sweep < MAX_SWEEPS; sweep++) {
    hasRotated = false;
    const squares = columns.map((column) => dot(column, column));
    for (let j = 0; j < n; j++) {
      for (let k = j + 1; k < n; k++) {
        const overlap = dot(columns[j], columns[k]);
        if (Math.abs(overlap) <= orthogonal * Math.sqrt(squares[j] * squares[k])) continue;
        const zeta = (squares[k] - squares[j]) / (2 * overlap);
        const tan = (zeta < 0 ? -1 : 1) / (Math.abs(zeta) + Math.sqrt(1 + zeta * zeta));
        const cos = 1 / Math.sqrt(1 + tan * tan);
        rotate(columns[j], columns[k], cos, cos * tan);
        rotate(V[j], V[k], cos, cos * tan);
        squares[j] -= tan * overlap;
        squares[k] += tan * overlap;
        hasRotated = true;
      }
    }
  }
  return columns.map((column, j) => {
    const value = norm(column);
    return { value, u: divide(column, value), v: V[j] };
  });
}
