/**
 * Randomized Gauss-Seidel
 *
 * Randomized coordinate descent under its other name: Gauss-Seidel on the normal equations, with columns drawn by their
 * squared norms. One iteration is one column, as in the paper's tables.
 *
 * @paper doubly-stochastic-gauss-seidel
 * @reference M. Razaviyayn, M. Hong, N. Reyhanian and Z.-Q. Luo, A linearly convergent doubly stochastic Gauss-Seidel
 *   algorithm for solving linear equations and a certain class of over-parameterized optimization problems,
 *   Mathematical Programming (2019), where it is a baseline.
 * @preset rcd
 */
export {};
