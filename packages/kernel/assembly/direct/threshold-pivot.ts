import { Indices } from '../indices';
import { Permutation } from './permutation';
import { SparseList } from './sparse-list';

/**
 * The pivot rule of Benzi and Meyer: of the entries within a factor u of the largest, the one whose index has the
 * lowest count, and then the lowest position. Returns its place in the list, or -1 if no entry is a number.
 */
export function sparsestPivot(candidates: SparseList, u: f64, counts: Indices, order: Permutation): i32 {
  const bar = u * candidates.maxAbs();
  let best = -1;
  let bestKey = i64.MAX_VALUE;
  for (let p = 0; p < candidates.length; p++) {
    const j = candidates.index(p);
    const key = ((<i64>counts[j]) << 32) | order.positionOf[j];
    if (key < bestKey && abs(candidates.value(p)) >= bar) {
      best = p;
      bestKey = key;
    }
  }
  return best;
}
