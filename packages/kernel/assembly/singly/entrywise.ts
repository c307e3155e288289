import { Matrix } from '../matrix';
import { Pair } from '../simd';
import { Vector } from '../vector';

/** z = x y, entry by entry. z may be x. */
export function multiplyEntries(x: Vector, y: Vector, z: Vector): void {
  const n = z.length;
  const from = x.pointer;
  const by = y.pointer;
  const to = z.pointer;
  for (let k: usize = 0, end = (<usize>(n & ~1)) << 3; k < end; k += 16)
    v128.store(to + k, f64x2.mul(v128.load(from + k), v128.load(by + k)));
  if (n & 1) z[n - 1] = x[n - 1] * y[n - 1];
}

/** z += s x + t y, where x and y are addresses. */
export function addTwo(s: f64, x: usize, t: f64, y: usize, z: Vector): void {
  const ss = f64x2.splat(s);
  const tt = f64x2.splat(t);
  let to = z.pointer;
  for (const end = z.address(z.length & ~7); to < end; to += 64, x += 64, y += 64) {
    v128.store(to, Pair.mulAdd(ss, v128.load(x), Pair.mulAdd(tt, v128.load(y), v128.load(to))));
    v128.store(to, Pair.mulAdd(ss, v128.load(x, 16), Pair.mulAdd(tt, v128.load(y, 16), v128.load(to, 16))), 16);
    v128.store(to, Pair.mulAdd(ss, v128.load(x, 32), Pair.mulAdd(tt, v128.load(y, 32), v128.load(to, 32))), 32);
    v128.store(to, Pair.mulAdd(ss, v128.load(x, 48), Pair.mulAdd(tt, v128.load(y, 48), v128.load(to, 48))), 48);
  }
  for (const end = z.address(z.length); to < end; to += 8, x += 8, y += 8)
    store<f64>(to, s * load<f64>(x) + (t * load<f64>(y) + load<f64>(to)));
}

/** The position in `A.values` at which row i starts. */
export function rowPosition(A: Matrix, i: i32): i32 {
  return A.isDense ? i * A.cols : A.rowStart[i];
}

/** z = A^T d, reading only the rows where d is not zero. */
export function combineRows(A: Matrix, d: Vector, z: Vector): void {
  z.clear();
  for (let i = 0; i < A.rows; i++) {
    const t = d[i];
    if (t != 0) A.addRow(i, t, z);
  }
}

/** Zeroes the entries of z that row i of A has. */
export function clearRow(A: Matrix, i: i32, z: Vector): void {
  if (A.isDense) z.clear();
  else for (let p = A.rowStart[i], end = A.rowStart[i + 1]; p < end; p++) z[A.column(p)] = 0;
}
