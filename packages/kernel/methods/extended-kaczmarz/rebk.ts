/**
 * Randomized extended Bregman-Kaczmarz
 *
 * rek with a soft threshold: one column step and one row step an iteration, towards the least-squares solution with the
 * least lam |x|_1 + |x|^2 / 2.
 *
 * @paper extended-bregman-kaczmarz
 * @reference Z. Dong, A. Xiao, G. Yin and J. Yin, A relaxed randomized averaging block extended Bregman-Kaczmarz method
 *   for combined optimization problems, preprint, where it is a baseline.
 * @update z \leftarrow z - \frac{A_j^\top z}{\|A_j\|^2}\, A_j, \qquad
 *   d \leftarrow d + \frac{b_i - z_i - a_i^\top x}{\|a_i\|^2}\, a_i, \qquad x = S_\lambda(d)
 * @preset rrabebk tau=1 relaxation=none
 */
export {};
