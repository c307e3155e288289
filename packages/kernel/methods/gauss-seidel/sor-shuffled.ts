/**
 * Shuffled successive over-relaxation
 *
 * Relaxes every equation once, in a new random order for each sweep. One iteration is one sweep.
 *
 * @paper doubly-stochastic-gauss-seidel
 * @reference M. Razaviyayn, M. Hong, N. Reyhanian and Z.-Q. Luo, A linearly convergent doubly stochastic Gauss-Seidel
 *   algorithm for solving linear equations and a certain class of over-parameterized optimization problems,
 *   Mathematical Programming (2019), section 1.
 * @randomized
 * @preset sor-cyclic order=shuffled
 */
export {};
