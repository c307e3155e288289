/**
 * Kaczmarz with Gearhart-Koshy line search
 *
 * After each cycle P, moves to the point nearest the solutions on the line through x and P(x), which it finds from the
 * sum rho of the projections' squared lengths. One iteration is one cycle. It relies on a consistent system.
 *
 * @paper gearhart-koshy
 * @reference J. Rieger, Generalized Gearhart-Koshy acceleration for the Kaczmarz method, preprint (2022), Algorithm 2.
 * @classes linear-system least-norm
 * @update d = P(x) - x, \qquad x \leftarrow x + \frac{\rho + \|d\|^2}{2 \|d\|^2}\, d
 * @preset kaczmarz-affine L=1
 */
export {};
