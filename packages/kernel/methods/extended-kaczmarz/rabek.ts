/**
 * Randomized averaging block extended Kaczmarz
 *
 * rrabebk without the threshold. From zero it tends to pinv(A) b, so it misses a sparse solution unless that is the only
 * one. The paper gives no step length for it, and this takes 1 / beta.
 *
 * @paper extended-bregman-kaczmarz
 * @reference Z. Dong, A. Xiao, G. Yin and J. Yin, A relaxed randomized averaging block extended Bregman-Kaczmarz method
 *   for combined optimization problems, preprint, where it is a baseline.
 * @classes linear-system least-squares
 * @preset rrabebk lam=0
 */
export {};
