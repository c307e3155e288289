import { InputError } from '@solverbench/formats';

/** A module that the platform will not run. The message says why. */
export class ModuleError extends InputError {
  override readonly name: string = 'ModuleError';
}

/** Reads the binary format of a module that has already passed `WebAssembly.validate`. */
export class Reader {
  readonly bytes: Uint8Array;
  position = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  get isAtEnd(): boolean {
    return this.position >= this.bytes.length;
  }

  byte(): number {
    return this.take(1)[0];
  }

  take(length: number): Uint8Array {
    if (this.position + length > this.bytes.length) throw new ModuleError('The module is cut short.');
    this.position += length;
    return this.bytes.subarray(this.position - length, this.position);
  }

  /** An unsigned LEB128 number. It also serves to step over a signed one. */
  number(): number {
    let value = 0;
    for (let weight = 1; ; weight *= 128) {
      const byte = this.byte();
      value += (byte & 0x7f) * weight;
      if (byte < 0x80) return value;
    }
  }

  name(): string {
    return new TextDecoder('utf-8', { ignoreBOM: true }).decode(this.take(this.number()));
  }

  list<T>(readItem: () => T): T[] {
    return Array.from({ length: this.number() }, readItem);
  }

  rest(): Uint8Array {
    return this.take(this.bytes.length - this.position);
  }
}

export type Bytes = ArrayLike<number>;

export function unsigned(value: number): number[] {
  return value < 0x80 ? [value] : [0x80 | (value % 0x80), ...unsigned(Math.floor(value / 0x80))];
}

/** A number of at least zero in signed LEB128, whose last byte must leave the sign bit clear. */
export function signed(value: number): number[] {
  return value < 0x40 ? [value] : [0x80 | (value % 0x80), ...signed(Math.floor(value / 0x80))];
}

export function concat(parts: readonly Bytes[]): Uint8Array<ArrayBuffer> {
  const joined = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let position = 0;
  for (const part of parts) {
    joined.set(part, position);
    position += part.length;
  }
  return joined;
}

export const withLength = (bytes: Bytes): Uint8Array => concat([unsigned(bytes.length), bytes]);
export const encodeName = (name: string): Uint8Array => withLength(new TextEncoder().encode(name));
export const encodeList = (items: readonly Bytes[]): Uint8Array => concat([unsigned(items.length), ...items]);
