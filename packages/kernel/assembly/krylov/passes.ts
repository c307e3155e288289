// Vector updates of the Krylov methods, each fused into one pass. They take four entries a turn, then one.
import { Pair } from '../simd';
import { Vector } from '../vector';

/** y_i = d_i x_i, where y may be x */
export function multiplyEntries(d: Vector, x: Vector, y: Vector): void {
  const whole = y.length & ~3;
  let factor = d.pointer;
  let from = x.pointer;
  for (let to = y.pointer, end = y.address(whole); to < end; to += 32, from += 32, factor += 32) {
    v128.store(to, f64x2.mul(v128.load(factor), v128.load(from)));
    v128.store(to, f64x2.mul(v128.load(factor, 16), v128.load(from, 16)), 16);
  }
  for (let i = whole; i < y.length; i++) y[i] = d[i] * x[i];
}

/** y = a u + b v + c y */
export function combine(a: f64, u: Vector, b: f64, v: Vector, c: f64, y: Vector): void {
  const whole = y.length & ~3;
  const aa = f64x2.splat(a);
  const bb = f64x2.splat(b);
  const cc = f64x2.splat(c);
  let first = u.pointer;
  let second = v.pointer;
  for (let to = y.pointer, end = y.address(whole); to < end; to += 32, first += 32, second += 32) {
    const low = Pair.mulAdd(bb, v128.load(second), f64x2.mul(cc, v128.load(to)));
    v128.store(to, Pair.mulAdd(aa, v128.load(first), low));
    const high = Pair.mulAdd(bb, v128.load(second, 16), f64x2.mul(cc, v128.load(to, 16)));
    v128.store(to, Pair.mulAdd(aa, v128.load(first, 16), high), 16);
  }
  for (let i = whole; i < y.length; i++) y[i] = a * u[i] + b * v[i] + c * y[i];
}

/** w = a u + b v + c w, then x += t w: the three-term direction of MINRES and its step. */
export function advanceThreeTerm(x: Vector, t: f64, a: f64, u: Vector, b: f64, v: Vector, c: f64, w: Vector): void {
  const whole = x.length & ~3;
  const weightU = f64x2.splat(a);
  const weightV = f64x2.splat(b);
  const weightW = f64x2.splat(c);
  const step = f64x2.splat(t);
  let atU = u.pointer;
  let atV = v.pointer;
  let atW = w.pointer;
  for (let atX = x.pointer, end = x.address(whole); atX < end; atX += 32, atU += 32, atV += 32, atW += 32) {
    const older0 = Pair.mulAdd(weightV, v128.load(atV), f64x2.mul(weightW, v128.load(atW)));
    const w0 = Pair.mulAdd(weightU, v128.load(atU), older0);
    v128.store(atW, w0);
    v128.store(atX, Pair.mulAdd(step, w0, v128.load(atX)));
    const older1 = Pair.mulAdd(weightV, v128.load(atV, 16), f64x2.mul(weightW, v128.load(atW, 16)));
    const w1 = Pair.mulAdd(weightU, v128.load(atU, 16), older1);
    v128.store(atW, w1, 16);
    v128.store(atX, Pair.mulAdd(step, w1, v128.load(atX, 16)), 16);
  }
  for (let i = whole; i < x.length; i++) {
    w[i] = a * u[i] + b * v[i] + c * w[i];
    x[i] += t * w[i];
  }
}

/** g = h + c g, x += t g, then h = a v + b h: the two coupled directions of LSMR and its step. */
export function advanceCoupled(x: Vector, t: f64, g: Vector, c: f64, h: Vector, a: f64, v: Vector, b: f64): void {
  const whole = x.length & ~3;
  const step = f64x2.splat(t);
  const weightG = f64x2.splat(c);
  const weightH = f64x2.splat(b);
  const weightV = f64x2.splat(a);
  let atG = g.pointer;
  let atH = h.pointer;
  let atV = v.pointer;
  for (let atX = x.pointer, end = x.address(whole); atX < end; atX += 32, atG += 32, atH += 32, atV += 32) {
    const h0 = v128.load(atH);
    const g0 = Pair.mulAdd(weightG, v128.load(atG), h0);
    v128.store(atG, g0);
    v128.store(atX, Pair.mulAdd(step, g0, v128.load(atX)));
    v128.store(atH, Pair.mulAdd(weightV, v128.load(atV), f64x2.mul(weightH, h0)));
    const h1 = v128.load(atH, 16);
    const g1 = Pair.mulAdd(weightG, v128.load(atG, 16), h1);
    v128.store(atG, g1, 16);
    v128.store(atX, Pair.mulAdd(step, g1, v128.load(atX, 16)), 16);
    v128.store(atH, Pair.mulAdd(weightV, v128.load(atV, 16), f64x2.mul(weightH, h1)), 16);
  }
  for (let i = whole; i < x.length; i++) {
    g[i] = h[i] + c * g[i];
    x[i] += t * g[i];
    h[i] = a * v[i] + b * h[i];
  }
}
