/**
 * Conjugate gradients with an approximate inverse
 *
 * Conjugate gradients preconditioned by Z D^-1 Z^T, which direct projection builds from A, scaled to a unit diagonal,
 * while it drops small entries of Z. It is applied by products alone. The counters give the entries of Z, and the
 * diagonal shift that was needed to keep the pivots positive.
 *
 * @reference M. Benzi, C. D. Meyer and M. Tůma, A sparse approximate inverse preconditioner for the conjugate gradient
 *   method, SIAM Journal on Scientific Computing 17 (1996) 1135-1149.
 * @preset cg preconditioner=approximate-inverse
 */
export {};
