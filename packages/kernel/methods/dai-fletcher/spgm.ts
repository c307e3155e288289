/**
 * Spectral projected gradient
 *
 * The plain Barzilai-Borwein step, shortened by backtracking until f is enough below the highest of its last M values.
 *
 * @paper dai-fletcher
 * @reference Y.-H. Dai and R. Fletcher, New algorithms for singly linearly constrained quadratic programs subject to
 *   lower and upper bounds, Numerical Analysis Report NA/216, University of Dundee (2003).
 * @reference E. G. Birgin, J. M. Martínez and M. Raydan, Nonmonotone spectral projected gradient methods on convex
 *   sets (2000).
 * @preset dai-fletcher-pg m=1 reference=gll search=backtracking
 */
export {};
