import { Pair } from '../simd';
import { Vector } from '../vector';

/** delta^2, the sum of g_i^2 over the i with x_i > 0 or g_i < 0. It is 0 exactly at a minimum over x >= 0. */
export function projectedGradientSquared(x: Vector, g: Vector): f64 {
  const zero = f64x2.splat(0);
  let squares = zero;
  let px = x.pointer;
  let pg = g.pointer;
  for (const end = x.address(x.length & ~3); px < end; px += 32, pg += 32) {
    let first = v128.load(pg);
    let second = v128.load(pg, 16);
    first = v128.and(first, f64x2.gt(v128.load(px), f64x2.pmin(zero, first)));
    second = v128.and(second, f64x2.gt(v128.load(px, 16), f64x2.pmin(zero, second)));
    squares = f64x2.add(squares, Pair.mulAdd(first, first, f64x2.mul(second, second)));
  }
  let sum = Pair.sum(squares);
  for (let i = x.length & ~3; i < x.length; i++) if (x[i] > 0 || g[i] < 0) sum += g[i] * g[i];
  return sum;
}

/** x = max(0, a y + b z) */
export function projectCombination(x: Vector, a: f64, y: Vector, b: f64, z: Vector): void {
  const zero = f64x2.splat(0);
  const aa = f64x2.splat(a);
  const bb = f64x2.splat(b);
  let px = x.pointer;
  let py = y.pointer;
  let pz = z.pointer;
  for (const end = x.address(x.length & ~3); px < end; px += 32, py += 32, pz += 32) {
    v128.store(px, f64x2.pmax(zero, Pair.mulAdd(aa, v128.load(py), f64x2.mul(bb, v128.load(pz)))));
    v128.store(px, f64x2.pmax(zero, Pair.mulAdd(aa, v128.load(py, 16), f64x2.mul(bb, v128.load(pz, 16)))), 16);
  }
  for (let i = x.length & ~3; i < x.length; i++) x[i] = max(0, a * y[i] + b * z[i]);
}
