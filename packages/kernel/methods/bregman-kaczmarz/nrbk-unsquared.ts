/**
 * Bregman-Kaczmarz with an unsquared Nesterov recursion
 *
 * nrbk as the authors' published code runs it, with c in place of its square. Then c tends to 1 + 1 / M and the method
 * is no faster than bk. It is here to rerun the paper's comparison.
 *
 * @paper accelerated-bregman-kaczmarz
 * @reference L. Tondji, I. Necoara and D. A. Lorenz, Acceleration and restart for the randomized Bregman-Kaczmarz
 *   method, Linear Algebra and its Applications 699 (2024) 508-538, where it is called NRBK.
 * @update c \leftarrow \tfrac12 \left(1/M + \sqrt{1/M^2 + 4 c}\right), \qquad \text{then the step of arbk with }
 *   \theta = \frac{1}{M c}
 * @preset nrbk squared=false
 */
export {};
