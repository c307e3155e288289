import type { Matrix } from '@solverbench/formats';
import { dot, maxAbs, multiply, multiplyTransposed, norm } from '../linear/algebra.ts';
import { rowNorms } from '../nonnegative/optimality.ts';
import type { Answer } from '../types.ts';

/** Minimise constant + c.x + x.Hx/2 with rowLower <= C x <= rowUpper and lower <= x <= upper, for a semidefinite H. */
export interface ConvexProgram {
  readonly H: Matrix;
  readonly c: Float64Array;
  readonly constant: number;
  readonly C: Matrix;
  readonly rowLower: Float64Array;
  readonly rowUpper: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

export interface Conditions {
  readonly objective: number;
  /** The largest violation, over the larger of its row's length and its limit. */
  readonly infeasibility: number;
  /** The largest entry of H x + c - C^T y - z, over the size of the gradient. */
  readonly stationarity: number;
  /** How far the objective can be from the optimum, on either side, relative to it. */
  readonly gap: number;
}

/**
 * The optimal point and multipliers, which weigh the residuals in the gap, are unknown. They are taken to be within
 * this many times the size of the answer's.
 */
const MARGIN = 10;
/** An objective nearer to zero than these shares of its coefficients and of its constant is judged absolutely. */
const NEAR_ZERO = 1e-4;
const CANCELLED = 1e-6;

/**
 * Judges x with the multipliers of the rows and then of the bounds, positive at a lower limit. One whose sign points at
 * an infinite limit counts as zero, as do all if there are none, and so shows in the stationarity.
 */
export function conditionsOf(program: ConvexProgram): (answer: Answer) => Conditions {
  const { H, c, constant, C } = program;
  const [m, n] = [C.rows, C.cols];
  const joined = (rows: Float64Array, bounds: Float64Array): Float64Array => {
    const all = new Float64Array(m + n);
    all.set(rows);
    all.set(bounds, m);
    return all;
  };
  const [lower, upper] = [joined(program.rowLower, program.lower), joined(program.rowUpper, program.upper)];
  const lengths = joined(rowNorms(C), new Float64Array(n).fill(1)).map((length) => length || 1);
  const coefficient = Math.max(maxAbs(c), maxAbs(H.values)) || 1;
  const smallestObjective = Math.max(NEAR_ZERO * Math.min(coefficient, 1), CANCELLED * Math.abs(constant));
  const smallestGradient = Math.max(maxAbs(c), NEAR_ZERO * coefficient);
  const [values, y, distances, forces] = [0, 1, 2, 3].map(() => new Float64Array(m + n));

  return ({ x, certificate }) => {
    multiply(C, x, values);
    values.set(x, m);
    let [infeasibility, complementarity] = [0, 0];
    for (let i = 0; i < m + n; i++) {
      const given = certificate?.[i] ?? 0;
      const limit = given > 0 ? lower[i] : upper[i];
      y[i] = Number.isFinite(limit) ? given : 0;
      if (y[i] !== 0) complementarity += Math.abs(y[i] * (values[i] - limit));
      forces[i] = y[i] * lengths[i];
      const nearest = Math.min(Math.max(values[i], lower[i]), upper[i]);
      // Limits that cross leave no nearest value, and then the lower one is violated.
      const violation = Math.max(Math.abs(values[i] - nearest), lower[i] - values[i]);
      distances[i] = violation / lengths[i];
      infeasibility = Math.max(infeasibility, violation / Math.max(lengths[i], Math.abs(nearest)));
    }
    const Hx = multiply(H, x);
    const gradient = Hx.map((value, j) => value + c[j]);
    const residual = multiplyTransposed(C, y).map((value, j) => gradient[j] - value - y[m + j]);
    const objective = constant + dot(c, x) + dot(x, Hx) / 2;
    const unseen = norm(residual) * Math.max(norm(x), 1) + norm(distances) * Math.max(norm(forces), norm(gradient));
    return {
      objective,
      infeasibility,
      stationarity: maxAbs(residual) / Math.max(maxAbs(Hx), smallestGradient),
      gap: (complementarity + MARGIN * unseen) / Math.max(Math.abs(objective), smallestObjective),
    };
  };
}
