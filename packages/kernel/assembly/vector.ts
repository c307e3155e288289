import * as blas from './blas';
import { allocate, allocateZeroed } from './memory';
import { Pair } from './simd';

/** A run of doubles. Its two fields are also the record that the ABI's `answer` points to. */
@final
export class Vector {
  constructor(
    public pointer: usize,
    public length: i32,
  ) {}

  static zeros(length: i32): Vector {
    return new Vector(allocateZeroed((<u64>length) << 3), length);
  }

  // Indices are checked in debug builds only.
  @inline
  @operator('[]')
  get(i: i32): f64 {
    assert(<u32>i < <u32>this.length, 'index out of range');
    return load<f64>(this.pointer + ((<usize>i) << 3));
  }

  @inline
  @operator('[]=')
  set(i: i32, value: f64): void {
    assert(<u32>i < <u32>this.length, 'index out of range');
    store<f64>(this.pointer + ((<usize>i) << 3), value);
  }

  /** The address of entry i, for the routines that take raw pointers. */
  @inline
  address(i: i32): usize {
    return this.pointer + ((<usize>i) << 3);
  }

  /** Shares this vector's memory. It allocates a small object, so make views during set-up. */
  view(start: i32, length: i32): Vector {
    assert(start >= 0 && length >= 0 && start + length <= this.length, 'view out of range');
    return new Vector(this.address(start), length);
  }

  clone(): Vector {
    const copy = new Vector(allocate((<u64>this.length) << 3), this.length);
    copy.copyFrom(this);
    return copy;
  }

  copyFrom(x: Vector): void {
    memory.copy(this.pointer, x.pointer, (<usize>this.matching(x)) << 3);
  }

  /** Exchanges the contents of two vectors in constant time. */
  swap(x: Vector): void {
    this.matching(x);
    const pointer = this.pointer;
    this.pointer = x.pointer;
    x.pointer = pointer;
  }

  clear(): void {
    memory.fill(this.pointer, 0, (<usize>this.length) << 3);
  }

  fill(value: f64): void {
    for (let p = this.pointer, end = this.address(this.length); p < end; p += 8) store<f64>(p, value);
  }

  dot(x: Vector): f64 {
    return blas.dot(this.pointer, x.pointer, this.matching(x));
  }

  normSquared(): f64 {
    return blas.dot(this.pointer, this.pointer, this.length);
  }

  norm(): f64 {
    return Math.sqrt(this.normSquared());
  }

  maxAbs(): f64 {
    return blas.maxAbs(this.pointer, this.length);
  }

  sum(): f64 {
    let sum = 0.0;
    for (let p = this.pointer, end = this.address(this.length); p < end; p += 8) sum += load<f64>(p);
    return sum;
  }

  /** this *= a */
  scale(a: f64): void {
    blas.scale(a, this.pointer, this.length);
  }

  /** this += a x */
  axpy(a: f64, x: Vector): void {
    blas.axpy(a, x.pointer, this.pointer, this.matching(x));
  }

  /** this = a x + b this; returns the new squared norm, from the same pass. */
  axpby(a: f64, x: Vector, b: f64): f64 {
    return blas.axpby(a, x.pointer, b, this.pointer, this.matching(x));
  }

  /** this += t p, then p = a z + b p: the step and the next direction of a Krylov method, in one pass. */
  advance(t: f64, p: Vector, a: f64, z: Vector, b: f64): void {
    this.matching(z);
    const n = this.matching(p);
    const tt = f64x2.splat(t);
    const aa = f64x2.splat(a);
    const bb = f64x2.splat(b);
    let x = this.pointer;
    let direction = p.pointer;
    let source = z.pointer;
    for (const end = this.address(n & ~3); x < end; x += 32, direction += 32, source += 32) {
      const p0 = v128.load(direction);
      const p1 = v128.load(direction, 16);
      v128.store(x, Pair.mulAdd(tt, p0, v128.load(x)));
      v128.store(x, Pair.mulAdd(tt, p1, v128.load(x, 16)), 16);
      v128.store(direction, Pair.mulAdd(aa, v128.load(source), f64x2.mul(bb, p0)));
      v128.store(direction, Pair.mulAdd(aa, v128.load(source, 16), f64x2.mul(bb, p1)), 16);
    }
    for (let i = n & ~3; i < n; i++) {
      this[i] += t * p[i];
      p[i] = a * z[i] + b * p[i];
    }
  }

  /** A new vector of 1 / this_i, with 0 where the entry is too small to invert, as for the norm of an empty row. */
  reciprocals(): Vector {
    const result = this.clone();
    for (let p = result.pointer, end = result.address(result.length); p < end; p += 8) {
      const value = load<f64>(p);
      store<f64>(p, abs(value) > f64.MIN_NORMAL_VALUE ? 1 / value : 0);
    }
    return result;
  }

  @inline
  private matching(x: Vector): i32 {
    assert(x.length == this.length, 'vectors differ in length');
    return this.length;
  }
}
