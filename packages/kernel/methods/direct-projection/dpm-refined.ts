/**
 * Direct projection with iterative refinement
 *
 * Follows the first solve with up to three corrections, whose residuals use the whole of A. They win back the accuracy
 * that a large drop tolerance costs.
 *
 * @paper direct-projection
 * @reference M. Benzi and C. D. Meyer, A direct projection method for sparse linear systems, SIAM Journal on
 *   Scientific Computing 16 (1995).
 * @update x \leftarrow x + \operatorname{solve}(b - A x)
 * @preset dpm refinements=3
 */
export {};
