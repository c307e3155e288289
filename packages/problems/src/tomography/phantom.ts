import { cosSinDegrees } from './angles.ts';

/** Amplitude, the two half-axes, the centre, and the tilt in degrees. */
const ELLIPSES = [
  [1, 0.69, 0.92, 0, 0, 0],
  [-0.8, 0.6624, 0.874, 0, -0.0184, 0],
  [-0.2, 0.11, 0.31, 0.22, 0, -18],
  [-0.2, 0.16, 0.41, -0.22, 0, 18],
  [0.1, 0.21, 0.25, 0, 0.35, 0],
  [0.1, 0.046, 0.046, 0, 0.1, 0],
  [0.1, 0.046, 0.046, 0, -0.1, 0],
  [0.1, 0.046, 0.023, -0.08, -0.605, 0],
  [0.1, 0.023, 0.023, 0, -0.606, 0],
  [0.1, 0.023, 0.046, 0.06, -0.605, 0],
] as const;

/** The modified Shepp-Logan head on n by n pixels, column by column. */
export function sheppLogan(n: number): Float64Array {
  const image = new Float64Array(n * n);
  for (const [amplitude, a, b, x0, y0, tilt] of ELLIPSES) {
    const [cos, sin] = cosSinDegrees(tilt);
    for (let column = 0; column < n; column++) {
      for (let row = 0; row < n; row++) {
        const dx = -1 + (2 * column) / (n - 1) - x0;
        const dy = 1 - (2 * row) / (n - 1) - y0;
        const u = (dx * cos + dy * sin) / a;
        const v = (dy * cos - dx * sin) / b;
        if (u * u + v * v <= 1) image[column * n + row] += amplitude;
      }
    }
  }
  return image.map((value) => Math.max(value, 0));
}
