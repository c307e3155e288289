import type { SparseMatrix } from '@solverbench/formats';
import { Triplets } from '../triplets.ts';

/** The line (x + t dx, y + t dy), with (dx, dy) of unit length. */
export interface Ray {
  readonly x: number;
  readonly y: number;
  readonly dx: number;
  readonly dy: number;
}

const SHORTEST_CROSSING = 1e-10;

/**
 * The line-length model on the square [-n/2, n/2]^2 of unit pixels, numbered column by column from the top left: one
 * row for each ray, holding its length in each pixel. A ray that misses the image gets no row, unless `keepsEmptyRows`.
 */
export function traceRays(n: number, rays: readonly Ray[], { keepsEmptyRows = false } = {}): SparseMatrix {
  const entries = new Triplets();
  const buffer = new Float64Array(2 * (n + 1));
  let rows = 0;
  for (const { x, y, dx, dy } of rays) {
    let count = 0;
    for (let i = 0; i <= n; i++) {
      if (dx !== 0) buffer[count++] = (i - n / 2 - x) / dx;
      if (dy !== 0) buffer[count++] = (i - n / 2 - y) / dy;
    }
    const crossings = buffer.subarray(0, count).sort();
    let meetsImage = false;
    for (let k = 1; k < count; k++) {
      const length = crossings[k] - crossings[k - 1];
      const middle = (crossings[k] + crossings[k - 1]) / 2;
      const ix = Math.floor(x + middle * dx + n / 2);
      const iy = Math.floor(y + middle * dy + n / 2);
      if (length <= SHORTEST_CROSSING || ix < 0 || ix >= n || iy < 0 || iy >= n) continue;
      entries.add(rows, ix * n + (n - 1 - iy), length);
      meetsImage = true;
    }
    if (meetsImage || keepsEmptyRows) rows++;
  }
  return entries.toMatrix(rows, n * n);
}

/** The line from (x, y) through (toX, toY). */
export function rayThrough(x: number, y: number, toX: number, toY: number): Ray {
  const length = Math.sqrt((toX - x) * (toX - x) + (toY - y) * (toY - y));
  return { x, y, dx: (toX - x) / length, dy: (toY - y) / length };
}
