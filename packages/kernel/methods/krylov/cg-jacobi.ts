/**
 * Conjugate gradients with Jacobi preconditioning
 *
 * Conjugate gradients preconditioned by the diagonal of A.
 *
 * @reference Y. Saad, Iterative Methods for Sparse Linear Systems, second edition, SIAM, 2003, chapters 9 and 10.
 * @preset cg preconditioner=jacobi
 */
export {};
