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

/** A level plate of value 1 on the right, and one of value 0.75 that dips under it from the left. Column by column. */
export function subductingPlates(n: number): Float64Array {
  return Float64Array.from({ length: n * n }, (_, pixel) => {
    const across = (Math.floor(pixel / n) + 0.5) / n;
    const depth = ((pixel % n) + 0.5) / n;
    if (depth >= 0.2 && depth < 0.35 && across >= depth + 0.25) return 1;
    const top = 0.2 + Math.max(across - 0.4, 0);
    return depth >= top && depth < top + 0.2 ? 0.75 : 0;
  });
}
