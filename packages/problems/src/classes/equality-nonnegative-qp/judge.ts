import { type Matrix, toSparse, transpose } from '@solverbench/formats';
import { axpby, maxAbs, multiply, multiplyTransposed, norm, residual } from '../../linear/algebra.ts';
import { diagonalOf } from '../../linear/diagonal.ts';
import { leastNormSolution } from '../../linear/reference.ts';
import { projectedGradientNorm, rowNorms } from '../../nonnegative/optimality.ts';
import type { StandardForm } from '../../nonnegative/standard-form.ts';
import type { Answer } from '../../types.ts';

export interface Conditions {
  /** |A x - b| */
  readonly residual: number;
  /** The larger of the relative residuals with the rows as given and at unit length. */
  readonly infeasibility: number;
  /** Of the Lagrangian. */
  readonly projectedGradient: number;
  readonly optimality: number;
}

/** Keeps the scale of the gradient from vanishing where c = 0 and Q x = 0 at the solution. */
const SMALLEST_GRADIENT = 1e-6;
/** Multipliers are fitted on the variables above this share of the largest. */
const SUPPORT = 1e-9;

/** The y that brings g + A^T y nearest to zero on the positive variables. */
function fitMultipliers(A: Matrix, x: Float64Array, g: Float64Array): Float64Array {
  const least = SUPPORT * maxAbs(x);
  const sparse = toSparse(A);
  const values = sparse.values.map((value, p) => (x[sparse.columns[p]] > least ? value : 0));
  const target = g.map((value, j) => (x[j] > least ? -value : 0));
  return leastNormSolution(transpose({ ...sparse, values }), target) ?? new Float64Array(A.rows);
}

/** Measures the Karush-Kuhn-Tucker conditions, in a way that no scaling of the objective or the unit of x changes. */
export function conditionsOf({ Q, c, A, b }: StandardForm): (answer: Answer) => Conditions {
  const lengths = rowNorms(A);
  const perLength = (v: Float64Array): number => norm(v.map((value, i) => (lengths[i] > 0 ? value / lengths[i] : 0)));
  const curvature = maxAbs(diagonalOf(Q));
  const sizeOfX = perLength(b) || (curvature && norm(c) / curvature) || 1;
  const sizeOfB = norm(b) || maxAbs(lengths) * sizeOfX || 1;
  const isImpossible = b.some((value, i) => value !== 0 && lengths[i] === 0);
  return ({ x, certificate }) => {
    const r = residual(A, x, b);
    const g = multiply(Q, x);
    const sizeOfG = Math.max(norm(g), norm(c), SMALLEST_GRADIENT * curvature * sizeOfX) || 1;
    axpby(1, c, 1, g);
    const y = certificate?.length === A.rows ? certificate : fitMultipliers(A, x, g);
    axpby(1, multiplyTransposed(A, y), 1, g);
    return {
      residual: norm(r),
      infeasibility: Math.max(norm(r) / sizeOfB, perLength(r) / sizeOfX, Number(isImpossible)),
      projectedGradient: projectedGradientNorm(x, g),
      optimality: norm(g.map((value, j) => Math.min(x[j] / sizeOfX, value / sizeOfG))),
    };
  };
}
