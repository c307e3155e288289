/**
 * Randomized extended Kaczmarz
 *
 * A column step drives z from b towards the part of b outside the range of A, and a row step solves A x = b - z. Rows
 * and columns are drawn by squared norm. One iteration is one step of each. From zero it tends to pinv(A) b.
 *
 * @paper extended-bregman-kaczmarz
 * @paper doubly-stochastic-gauss-seidel
 * @reference Z. Dong, A. Xiao, G. Yin and J. Yin, A relaxed randomized averaging block extended Bregman-Kaczmarz method
 *   for combined optimization problems, preprint, equation (3.3).
 * @classes linear-system least-squares
 * @update z \leftarrow z - \frac{A_j^\top z}{\|A_j\|^2}\, A_j, \qquad
 *   x \leftarrow x + \frac{b_i - z_i - a_i^\top x}{\|a_i\|^2}\, a_i
 * @preset rrabebk lam=0 tau=1 relaxation=none
 */
export {};
