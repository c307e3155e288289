/**
 * Conjugate gradients with IC(0)
 *
 * Conjugate gradients preconditioned by a Cholesky factor that keeps the pattern of A. If a pivot fails, the diagonal
 * is shifted, and the counter `shift` says by how much.
 *
 * @reference J. A. Meijerink and H. A. van der Vorst, An iterative solution method for linear systems of which the
 *   coefficient matrix is a symmetric M-matrix, Mathematics of Computation 31 (1977) 148-162.
 * @preset cg preconditioner=ic
 */
export {};
