// Rough instruction counts. They choose between forms that give the same iterates, so they need only be near.
import { Matrix } from '../matrix';

export const DENSE_ENTRY: f64 = 5;
export const SPARSE_ENTRY: f64 = 12;
export const ROW_OVERHEAD: f64 = 40;

/** One product with an average row, or one update by it. */
export function rowCost(M: Matrix): f64 {
  return ROW_OVERHEAD + ((M.isDense ? DENSE_ENTRY : SPARSE_ENTRY) * <f64>M.values.length) / <f64>M.rows;
}
