import { maxAbs } from '../linear/algebra.ts';
import type { FeasibleSet } from './program.ts';

/** An entry this near to a bound, relative to the bound's size, is on it. */
const ON_BOUND = 1e-12;
const NEWTON_STEPS = 8;

/** How far x is outside the set: past a bound, relative to its size, or off the plane, relative to the sum's terms. */
export function infeasibility({ a, b, lower, upper }: FeasibleSet, x: Float64Array): number {
  let [worst, sum, size] = [0, 0, maxAbs(a) || 1];
  for (let i = 0; i < x.length; i++) {
    const excess = Math.max(lower[i] - x[i], x[i] - upper[i]);
    if (excess > 0) worst = Math.max(worst, excess / Math.max(1, Math.abs(x[i])));
    sum += a[i] * x[i];
    size += Math.abs(a[i] * x[i]);
  }
  return Math.max(worst, Math.abs(sum - b) / size);
}

/** The largest g_i / a_i where a_i x_i can fall, less the smallest where it can rise. Where a_i = 0, g_i stands alone. */
export function kktViolation({ a, lower, upper }: FeasibleSet, x: Float64Array, g: Float64Array): number {
  let [highest, lowest, alone] = [-Infinity, Infinity, 0];
  for (let i = 0; i < x.length; i++) {
    if (!Number.isFinite(g[i])) return Number.NaN;
    const margin = ON_BOUND * Math.max(Math.min(1, upper[i] - lower[i]), Math.abs(x[i]));
    const canFall = x[i] - lower[i] > margin;
    const canRise = upper[i] - x[i] > margin;
    if (a[i] === 0) {
      if (g[i] > 0 ? canFall : canRise) alone = Math.max(alone, Math.abs(g[i]));
      continue;
    }
    if (a[i] > 0 ? canFall : canRise) highest = Math.max(highest, g[i] / a[i]);
    if (a[i] > 0 ? canRise : canFall) lowest = Math.min(lowest, g[i] / a[i]);
  }
  return Math.max(highest - lowest, alone);
}

/** 0 and every t at which an entry of z + t a meets a bound, in order. */
function kinksOf({ a, lower, upper }: FeasibleSet, z: Float64Array): Float64Array {
  const kinks = new Float64Array(2 * z.length + 1);
  let count = 1;
  for (const bounds of [lower, upper]) {
    for (let i = 0; i < z.length; i++) {
      const t = (bounds[i] - z[i]) / a[i];
      if (Number.isFinite(t)) kinks[count++] = t;
    }
  }
  return kinks.subarray(0, count).sort();
}

/**
 * The point of the set nearest to z, which is clip(z + t a) for some t. If the set is empty, the result is off the plane.
 * Newton's method mostly finds t at once. If not, a search among the kinks finds the straight stretch that holds it.
 */
export function project(set: FeasibleSet, z: Float64Array): Float64Array {
  const { a, b, lower, upper } = set;
  const x = new Float64Array(z.length);
  const moveTo = (t: number) => {
    let excess = -b;
    let slope = 0;
    let size = 0;
    for (let i = 0; i < x.length; i++) {
      const free = z[i] + t * a[i];
      const clipped = Math.min(Math.max(free, lower[i]), upper[i]);
      if (clipped === free) slope += a[i] * a[i];
      x[i] = clipped;
      excess += a[i] * clipped;
      size += Math.abs(a[i] * clipped);
    }
    return { excess, slope, isRoot: Math.abs(excess) <= 4 * Number.EPSILON * size };
  };
  for (let t = 0, steps = 0; steps < NEWTON_STEPS && Number.isFinite(t); steps++) {
    const { excess, slope, isRoot } = moveTo(t);
    if (isRoot) return x;
    t -= excess / slope;
  }

  const kinks = kinksOf(set, z);
  let [below, above] = [-1, kinks.length];
  while (above - below > 1) {
    const middle = (below + above) >> 1;
    if (moveTo(kinks[middle]).excess < 0) below = middle;
    else above = middle;
  }
  const from = below < 0 ? 2 * kinks[0] - 1 : kinks[below];
  const to = above === kinks.length ? 2 * kinks[below] + 1 : kinks[above];
  const [first, second] = [from, to].map((t) => moveTo(t).excess);
  if (second > first) moveTo(from - (first * (to - from)) / (second - first));
  return x;
}
