import { Matrix } from '../matrix';
import { SparseRow } from '../sparse-row';
import { Vector } from '../vector';

/** q = A p for a square A; returns p . q, from the same pass if A is sparse. */
export function quadraticForm(A: Matrix, p: Vector, q: Vector): f64 {
  if (A.isDense) {
    A.multiply(p, q);
    return p.dot(q);
  }
  const columns = A.columnOffsets;
  const x = p.pointer;
  const toP = x - q.pointer;
  const last = q.address(q.length);
  let c = columns;
  let v = A.values.pointer;
  let sum = 0.0;
  for (let to = q.pointer, start = A.rowStart.pointer; to < last; to += 8, start += 4) {
    const end = columns + (load<u32>(start, 4) << 2);
    const value = SparseRow.dot(c, end, v, x);
    store<f64>(to, value);
    sum += value * load<f64>(to + toP);
    v += (end - c) << 1;
    c = end;
  }
  return sum;
}
