import { portableMath } from '@solverbench/kernel';

const WORDS = 624;
const MIDDLE = 397;

/**
 * The stream of NumPy's `RandomState(seed)`: the Mersenne Twister MT19937 (Matsumoto and Nishimura, 1998), with
 * Marsaglia's polar method for normal numbers. It serves to rebuild published instances.
 */
export class NumpyRandom {
  readonly #state = new Uint32Array(WORDS);
  #position = 0;
  #spare: number | undefined;

  constructor(seed: number) {
    const state = this.#state;
    state[0] = seed;
    for (let i = 1; i < WORDS; i++) state[i] = Math.imul(1812433253, state[i - 1] ^ (state[i - 1] >>> 30)) + i;
  }

  /** Uniform on [0, 1), from 27 bits of one word and 26 of the next. */
  uniform(): number {
    return ((this.#word() >>> 5) * 0x4000000 + (this.#word() >>> 6)) / 0x20000000000000;
  }

  normal(): number {
    const spare = this.#spare;
    this.#spare = undefined;
    if (spare !== undefined) return spare;
    for (;;) {
      const u = 2 * this.uniform() - 1;
      const v = 2 * this.uniform() - 1;
      const radius = u * u + v * v;
      if (radius >= 1 || radius === 0) continue;
      const factor = Math.sqrt((-2 * portableMath.log(radius)) / radius);
      this.#spare = factor * u;
      return factor * v;
    }
  }

  normals(length: number): Float64Array {
    return new Float64Array(length).map(() => this.normal());
  }

  /** Twists one word of the state, and tempers it. */
  #word(): number {
    const state = this.#state;
    const i = this.#position;
    this.#position = (i + 1) % WORDS;
    const joined = (state[i] & 0x80000000) | (state[this.#position] & 0x7fffffff);
    state[i] = state[(i + MIDDLE) % WORDS] ^ (joined >>> 1) ^ (joined & 1 ? 0x9908b0df : 0);
    let word = state[i];
    word ^= word >>> 11;
    word ^= (word << 7) & 0x9d2c5680;
    word ^= (word << 15) & 0xefc60000;
    return (word ^ (word >>> 18)) >>> 0;
  }
}
