/**
 * Exterior Newton with a line search
 *
 * Searches each Newton direction exactly, under either stop. With the safe stop it is the same as exterior-newton.
 *
 * @paper exterior-point
 * @reference K. S. Al-Sultan and K. G. Murty, Exterior point algorithms for nearest points and convex quadratic
 *   programs, Technical Report 89-31, University of Michigan (1989), version 2.
 * @preset exterior-newton step=exact
 */
export {};
