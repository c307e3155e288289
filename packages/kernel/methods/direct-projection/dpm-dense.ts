/**
 * Direct projection with partial pivoting
 *
 * Always pivots on the largest product and drops nothing. On a dense matrix it takes n^3 / 3 multiplications, and its
 * pivots are those of Gaussian elimination with partial pivoting on the transpose.
 *
 * @paper direct-projection
 * @reference M. Benzi and C. D. Meyer, A direct projection method for sparse linear systems, SIAM Journal on
 *   Scientific Computing 16 (1995).
 * @preset dpm u=1 dropTolerance=0
 */
export {};
