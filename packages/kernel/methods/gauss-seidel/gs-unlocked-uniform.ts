/**
 * Unlocked Gauss-Seidel with uniform draws
 *
 * Pairs any equation with any of its variables, each nonzero being as likely as the next. One iteration is n updates.
 * Small entries are then divided by too often, so it can diverge where dsgs converges.
 *
 * @paper doubly-stochastic-gauss-seidel
 * @reference M. Razaviyayn, M. Hong, N. Reyhanian and Z.-Q. Luo, A linearly convergent doubly stochastic Gauss-Seidel
 *   algorithm for solving linear equations and a certain class of over-parameterized optimization problems,
 *   Mathematical Programming (2019), section 1.
 * @update x_j \leftarrow x_j + \frac{c}{n}\, \frac{b_i - a_i^\top x}{a_{ij}}, \qquad \Pr(i, j) = 1 / \mathrm{nnz}(A)
 * @preset dsgs draw=uniform
 */
export {};
