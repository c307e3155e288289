import { allocate, allocateZeroed } from './memory';

/** A run of 32-bit integers. Indices are checked in debug builds only. */
@final
export class Indices {
  constructor(
    public pointer: usize,
    public length: i32,
  ) {}

  static zeros(length: i32): Indices {
    return new Indices(allocateZeroed((<u64>length) << 2), length);
  }

  /** 0, 1, ..., length - 1 */
  static identity(length: i32): Indices {
    const indices = new Indices(allocate((<u64>length) << 2), length);
    for (let i = 0; i < length; i++) indices[i] = i;
    return indices;
  }

  @inline
  @operator('[]')
  get(i: i32): i32 {
    assert(<u32>i < <u32>this.length, 'index out of range');
    return load<i32>(this.pointer + ((<usize>i) << 2));
  }

  @inline
  @operator('[]=')
  set(i: i32, value: i32): void {
    assert(<u32>i < <u32>this.length, 'index out of range');
    store<i32>(this.pointer + ((<usize>i) << 2), value);
  }

  fill(value: i32): void {
    for (let i = 0; i < this.length; i++) this[i] = value;
  }

  clone(): Indices {
    const copy = new Indices(allocate((<u64>this.length) << 2), this.length);
    memory.copy(copy.pointer, this.pointer, (<usize>this.length) << 2);
    return copy;
  }
}
