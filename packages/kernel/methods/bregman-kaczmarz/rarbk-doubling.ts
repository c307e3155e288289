/**
 * Restarted accelerated block Bregman-Kaczmarz with doubling periods
 *
 * rarbk with periods of K times 1, 2, 1, 4, 1, 2, 1, 8 and so on. Some of them are long enough whatever the problem's
 * growth constant, so a short K does little harm.
 *
 * @paper accelerated-bregman-kaczmarz
 * @reference L. Tondji, I. Necoara and D. A. Lorenz, Acceleration and restart for the randomized Bregman-Kaczmarz
 *   method, Linear Algebra and its Applications 699 (2024) 508-538, Theorem 4.12.
 * @preset rarbk doubling=true
 */
export {};
