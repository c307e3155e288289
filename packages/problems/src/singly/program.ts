import type { DenseMatrix, Matrix } from '@solverbench/formats';

/** The sum of curvature_i (x_i - centre_i)^2 / 2 + log(1 + exp(slope_i (x_i - shift_i))). */
export interface LogisticForm {
  readonly form: 'logistic';
  readonly curvature: Float64Array;
  readonly centre: Float64Array;
  readonly slope: Float64Array;
  readonly shift: Float64Array;
}

/** x.Hx / 2 - c.x, by the way that H is given. */
export type QuadraticForm = { readonly c: Float64Array } & (
  | { readonly form: 'explicit'; readonly H: Matrix }
  /** Q diag(W) Q^T, with one sample in each row of Q. */
  | { readonly form: 'factored'; readonly Q: Matrix; readonly W: Float64Array }
  /** diag(D), reflected on both sides in each unit row of P, the first row first. */
  | { readonly form: 'reflected'; readonly D: Float64Array; readonly P: DenseMatrix }
  /** weights_i weights_j exp(-gamma |z_i - z_j|^2), for the rows of Z. */
  | { readonly form: 'gaussian'; readonly Z: Matrix; readonly gamma: number; readonly weights: Float64Array }
);

export type ObjectiveForm = QuadraticForm | LogisticForm;

/** a.x = b and lower <= x <= upper. Bounds may be infinite. */
export interface FeasibleSet {
  readonly a: Float64Array;
  readonly b: number;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** An objective on a feasible set, with a point of that set to start from. */
export interface SinglyConstrainedData extends FeasibleSet {
  readonly kind: 'singly-constrained';
  readonly objective: ObjectiveForm;
  readonly start: Float64Array;
}

export const filled = (length: number, value: number): Float64Array => new Float64Array(length).fill(value);

/** The objective on the unit simplex, starting at a vertex. */
export function onSimplex(objective: QuadraticForm, vertex: number): SinglyConstrainedData {
  const n = objective.c.length;
  const start = filled(n, 0);
  start[vertex] = 1;
  const set = { a: filled(n, 1), b: 1, lower: filled(n, 0), upper: filled(n, Infinity) };
  return { kind: 'singly-constrained', objective, start, ...set };
}
