/**
 * Sequential block iteration with optimal weights
 *
 * Weights the projections onto the rows of each block so as to come closest to the solutions. Unless some residuals of
 * the block are exactly 0, that is the projection onto the block, and it is computed so. One iteration is one cycle.
 *
 * @paper block-weights
 * @reference T. Nikazad and M. Abbasi, Weights in block iterative methods, Algorithm 2.1 and Remark 4.4.
 * @classes linear-system least-norm
 * @update x \leftarrow x + \sum_{i \in B_s} c_i \frac{b_i - a_i^\top x}{\|a_i\|^2}\, a_i = x + A_s^+ (b_s - A_s x)
 * @preset block-kaczmarz w=1
 */
export {};
