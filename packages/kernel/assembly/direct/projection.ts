import { Indices } from '../indices';
import { Matrix } from '../matrix';
import { counter } from '../status';
import { NullVectors } from './null-vectors';
import { sortedByCount } from './permutation';

/** The order in which direct projection takes the rows. */
export function rowOrder(A: Matrix, sortByDensity: bool): Indices {
  const indices = Indices.identity(A.rows);
  if (!sortByDensity) return indices;
  for (let i = 0; i < A.rows; i++) indices[i] = A.rowStart[i + 1] - A.rowStart[i];
  return sortedByCount(indices);
}

/**
 * Reports `flops`, and the entries of Z with those of the pruned A below its diagonal: `fill` takes A as it stands,
 * as the tables of Benzi and Meyer do, and `solveEntries` takes it permuted, which is what a solve needs.
 */
export function reportProjection(A: Matrix, rows: Indices, vectors: NullVectors): void {
  const positionOf = vectors.order.positionOf;
  let below = 0;
  let belowPermuted = 0;
  for (let k = 0; k < A.rows; k++) {
    const i = rows[k];
    for (let p = A.rowStart[i], end = A.rowStart[i + 1]; p < end; p++) {
      const j = A.column(p);
      below += <i32>(j < i);
      belowPermuted += <i32>(positionOf[j] < k);
    }
  }
  counter('fill', vectors.retiredEntries + below);
  counter('solveEntries', vectors.retiredEntries + belowPermuted);
  counter('flops', vectors.flops);
}
