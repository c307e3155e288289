/**
 * Projected Barzilai-Borwein with alternating steps
 *
 * Takes s.s / s.y and s.y / y.y in turn. The paper finds it poor on indefinite problems and support vector machines.
 *
 * @paper dai-fletcher
 * @reference Y.-H. Dai and R. Fletcher, New algorithms for singly linearly constrained quadratic programs subject to
 *   lower and upper bounds, Numerical Analysis Report NA/216, University of Dundee (2003).
 * @preset dai-fletcher-pg m=1 alternate=true
 */
export {};
