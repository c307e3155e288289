import { checkGeneratedSize, generatedMatrix } from '../generated-matrix.ts';
import { sizeOption } from '../options.ts';
import { Triplets } from '../triplets.ts';
import type { Generator } from '../types.ts';

function firstPrimes(count: number): number[] {
  const primes: number[] = [];
  for (let candidate = 2; primes.length < count; candidate++) {
    let k = 0;
    while (k < primes.length && primes[k] * primes[k] <= candidate && candidate % primes[k] !== 0) k++;
    if (k === primes.length || primes[k] * primes[k] > candidate) primes.push(candidate);
  }
  return primes;
}

export const generator: Generator = {
  id: 'trefethen',
  description: "The primes on the diagonal, and 1 where |i - j| is a power of two: the collection's Trefethen_n.",
  version: 1,
  options: [sizeOption('n', 300, 'Order.')],
  generate(options) {
    const n = Number(options.n);
    checkGeneratedSize('trefethen', n * 2 * (32 - Math.clz32(n)));
    const entries = new Triplets();
    for (const [i, prime] of firstPrimes(n).entries()) {
      entries.add(i, i, prime);
      for (let gap = 1; i + gap < n; gap *= 2) {
        entries.add(i, i + gap, 1);
        entries.add(i + gap, i, 1);
      }
    }
    return generatedMatrix(entries.toMatrix(n, n));
  },
};
