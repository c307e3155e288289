/**
 * Randomized averaging block extended Bregman-Kaczmarz
 *
 * rrabebk without relaxation: a step is the weighted mean of its block's projections. It needs about as many iterations
 * as rebk, each tau times as dear.
 *
 * @paper extended-bregman-kaczmarz
 * @reference Z. Dong, A. Xiao, G. Yin and J. Yin, A relaxed randomized averaging block extended Bregman-Kaczmarz method
 *   for combined optimization problems, preprint, where it is called RABEBK.
 * @preset rrabebk relaxation=none
 */
export {};
