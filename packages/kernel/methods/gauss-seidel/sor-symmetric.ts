/**
 * Symmetric successive over-relaxation
 *
 * Relaxes the equations from 1 to n and then from n to 1. One iteration is both sweeps.
 *
 * @paper doubly-stochastic-gauss-seidel
 * @reference M. Razaviyayn, M. Hong, N. Reyhanian and Z.-Q. Luo, A linearly convergent doubly stochastic Gauss-Seidel
 *   algorithm for solving linear equations and a certain class of over-parameterized optimization problems,
 *   Mathematical Programming (2019), section 1.
 * @preset sor-cyclic order=symmetric
 */
export {};
