/**
 * LSMR with column scaling
 *
 * LSMR on A with its columns scaled to equal norms. Where there are many solutions, it need not find the shortest.
 *
 * @reference A. Björck, Numerical Methods for Least Squares Problems, SIAM, 1996, chapter 7.
 * @preset lsmr preconditioner=jacobi
 */
export {};
