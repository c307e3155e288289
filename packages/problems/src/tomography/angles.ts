import { portableMath } from '@solverbench/kernel';

const QUARTER_TURNS = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
] as const;

/** Cosine and sine, exact at multiples of 90 degrees: a ray along a grid line must not drift across it. */
export function cosSinDegrees(degrees: number): readonly [number, number] {
  if (degrees % 90 === 0) return QUARTER_TURNS[(degrees / 90) & 3];
  const radians = (degrees * Math.PI) / 180;
  return [portableMath.cos(radians), portableMath.sin(radians)];
}
