/**
 * Random 2-coordinate descent with Lipschitz sampling
 *
 * Draws a pair with probability in proportion to 1 / L_i + 1 / L_j, in constant time, and steps by the inverse of the
 * pair's Lipschitz constant. That is L_i + L_j for a separable f, and |H_ii + H_jj - 2 H_ij| for a quadratic. One
 * iteration is n pairs.
 *
 * @paper almost-cyclic-2cd
 * @reference A. Cristofari, An almost cyclic 2-coordinate descent method for singly linearly constrained problems,
 *   Computational Optimization and Applications (2019), where it is a baseline.
 * @preset rcd-uniform sampling=lipschitz step=lipschitz
 */
export {};
