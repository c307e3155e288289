/**
 * Projected Barzilai-Borwein
 *
 * The Dai-Fletcher method with the plain step length s.s / s.y of the last move alone.
 *
 * @paper dai-fletcher
 * @reference Y.-H. Dai and R. Fletcher, New algorithms for singly linearly constrained quadratic programs subject to
 *   lower and upper bounds, Numerical Analysis Report NA/216, University of Dundee (2003).
 * @preset dai-fletcher-pg m=1
 */
export {};
