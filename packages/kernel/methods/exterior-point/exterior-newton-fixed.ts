/**
 * Exterior Newton with a fixed penalty
 *
 * Holds mu at its final value from the start. The line search then stops at nearly every change of sign.
 *
 * @paper exterior-point
 * @reference K. S. Al-Sultan and K. G. Murty, Exterior point algorithms for nearest points and convex quadratic
 *   programs, Technical Report 89-31, University of Michigan (1989), where it is called fragile.
 * @preset exterior-newton mu0=1e-12 rho=1
 */
export {};
