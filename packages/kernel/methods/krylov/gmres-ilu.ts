/**
 * Restarted GMRES with ILU(0)
 *
 * GMRES preconditioned on the right by LU factors that keep the pattern of A. If a pivot fails or the factors are
 * unstable, the diagonal is shifted, and the counter `shift` says by how much.
 *
 * @reference Y. Saad, Iterative Methods for Sparse Linear Systems, second edition, SIAM, 2003, chapters 9 and 10.
 * @preset gmres preconditioner=ilu
 */
export {};
