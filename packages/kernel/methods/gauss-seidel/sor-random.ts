/**
 * Randomized successive over-relaxation
 *
 * Solves equation i for variable i, with i drawn uniformly. One iteration is n draws.
 *
 * @paper doubly-stochastic-gauss-seidel
 * @reference M. Razaviyayn, M. Hong, N. Reyhanian and Z.-Q. Luo, A linearly convergent doubly stochastic Gauss-Seidel
 *   algorithm for solving linear equations and a certain class of over-parameterized optimization problems,
 *   Mathematical Programming (2019), section 1.
 * @randomized
 * @preset sor-cyclic order=random
 */
export {};
