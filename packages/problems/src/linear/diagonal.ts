import type { Matrix } from '@solverbench/formats';

export function diagonalOf(M: Matrix): Float64Array {
  return new Float64Array(M.rows).map((_, i) => {
    if (M.storage === 'dense') return M.values[i * M.cols + i];
    const offset = M.columns.subarray(M.rowStart[i], M.rowStart[i + 1]).indexOf(i);
    return offset < 0 ? 0 : M.values[M.rowStart[i] + offset];
  });
}
