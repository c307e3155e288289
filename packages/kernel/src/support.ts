import { supportModule } from '../generated/support-module.ts';

type Unary = (x: number) => number;

/** Elementary functions that give the same bits on every engine, which JavaScript's `Math` does not promise. */
export interface PortableMath {
  readonly exp: Unary;
  readonly log: Unary;
  readonly log1p: Unary;
  readonly sin: Unary;
  readonly cos: Unary;
  readonly tan: Unary;
  readonly atan2: (y: number, x: number) => number;
  readonly pow: (x: number, y: number) => number;
}

interface SupportExports extends PortableMath {
  createRandom(seed: bigint): number;
  uniform(random: number): number;
  normal(random: number): number;
  below(random: number, n: number): number;
}

const bytes = Uint8Array.from(atob(supportModule), (character) => character.charCodeAt(0));
const support = new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports as unknown as SupportExports;

export const portableMath: PortableMath = support;

/** The kernel's seeded generator, for code that runs outside a method's module. */
export class Random {
  readonly #state: number;

  constructor(seed: bigint) {
    this.#state = support.createRandom(seed);
  }

  /** Uniform on [0, 1). */
  uniform(): number {
    return support.uniform(this.#state);
  }

  normal(): number {
    return support.normal(this.#state);
  }

  /** Uniform on 0..n-1. */
  below(n: number): number {
    return support.below(this.#state, n);
  }

  normals(length: number): Float64Array {
    const values = new Float64Array(length);
    for (let i = 0; i < length; i++) values[i] = support.normal(this.#state);
    return values;
  }

  /** A random order of 0..length-1. */
  permutation(length: number): Int32Array {
    const order = Int32Array.from({ length }, (_, i) => i);
    for (let i = length - 1; i > 0; i--) {
      const j = this.below(i + 1);
      [order[i], order[j]] = [order[j], order[i]];
    }
    return order;
  }
}
