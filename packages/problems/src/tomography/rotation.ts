import type { SparseMatrix } from '@solverbench/formats';
import { Triplets } from '../triplets.ts';
import { cosSinDegrees } from './angles.ts';

/** A sample that falls on a pixel's centre up to rounding gives its neighbours weights below this. */
const SMALLEST_WEIGHT = 1e-12;

/**
 * The Radon transform that turns an n by n image about the pixel (floor(n/2), floor(n/2)), with bilinear interpolation,
 * and sums its columns. Row k n + c belongs to angle k and column c. Pixels are numbered column by column.
 */
export function rotateAndSum(n: number, angles: number): SparseMatrix {
  const entries = new Triplets();
  const centre = Math.floor(n / 2);
  const neighbours = (position: number): number[] =>
    [Math.floor(position), Math.floor(position) + 1].filter((pixel) => pixel >= 0 && pixel < n);
  for (let ray = 0; ray < angles * n; ray++) {
    const [cos, sin] = cosSinDegrees((180 * Math.floor(ray / n)) / angles);
    const across = (ray % n) - centre;
    for (let along = -centre; along < n - centre; along++) {
      const u = centre + across * cos + along * sin;
      const v = centre - across * sin + along * cos;
      for (const column of neighbours(u)) {
        for (const row of neighbours(v)) {
          const weight = (1 - Math.abs(u - column)) * (1 - Math.abs(v - row));
          if (weight > SMALLEST_WEIGHT) entries.add(ray, column * n + row, weight);
        }
      }
    }
  }
  return entries.toMatrix(angles * n, n * n);
}
