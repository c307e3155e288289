import type { Random } from '@solverbench/kernel';
import { axpby, norm, residual } from './algebra.ts';
import { leastNormSolution } from './reference.ts';
import type { System } from './system.ts';

/** A normal vector keeps far more than this outside the range of A, unless the range is everything. */
const NOTHING_OUTSIDE = 1e-5;

/**
 * Adds to b a random vector of norm `level` |b| that is orthogonal to the range of A, which leaves the solutions as they
 * are. Returns `system` itself if the level or b is 0, or A has full row rank.
 */
export function addOrthogonalNoise(system: System, level: number, random: Random): System {
  if (level === 0 || norm(system.b) === 0) return system;
  const { A, b } = system;
  const noise = random.normals(A.rows);
  const fit = leastNormSolution(A, noise);
  // Without the fit, the noise goes in whole. The problem is as valid, but its solution is no longer the planted one.
  const outside = fit ? residual(A, fit, noise) : noise;
  if (norm(outside) <= NOTHING_OUTSIDE * norm(noise)) return system;
  const noisy = axpby((level * norm(b)) / norm(outside), outside, 1, b.slice());
  return { A, b: noisy, planted: fit && system.planted };
}
