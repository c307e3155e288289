/**
 * Dai-Fletcher projected gradient with the GLL reference
 *
 * Makes a line search whenever f would reach the highest of its last M values. The paper calls it Algorithm 2*.
 *
 * @paper dai-fletcher
 * @reference Y.-H. Dai and R. Fletcher, New algorithms for singly linearly constrained quadratic programs subject to
 *   lower and upper bounds, Numerical Analysis Report NA/216, University of Dundee (2003).
 * @reference L. Grippo, F. Lampariello and S. Lucidi, A nonmonotone line search technique for Newton's method (1986).
 * @preset dai-fletcher-pg reference=gll
 */
export {};
