import type { Instance } from '@solverbench/problems';
import { Halt } from './halt.ts';

/** Who ends the run, as the ABI numbers them. */
export const Stopper = { judge: 0, method: 1, count: 2 } as const;

export interface Settings {
  readonly seed: bigint;
  readonly tolerance: number;
  readonly stopper: number;
  readonly arguments: readonly number[];
}

const HEADER_BYTES = 24;
const FIELD_BYTES = 24;
const NAME_BYTES = 16;

/** Copies an instance into a module's memory, in the layout of docs/abi.md. Returns the two arguments of `setup`. */
export function writeProblem(
  memory: WebAssembly.Memory,
  allocate: (bytes: number) => number,
  fields: Instance['fields'],
  settings: Settings,
): [problem: number, parameters: number] {
  const place = ({ buffer, byteOffset, byteLength }: ArrayBufferView): number => {
    const pointer = allocate(byteLength) >>> 0;
    if (pointer + byteLength > memory.buffer.byteLength)
      throw new Halt('crashed', 'allocate returned an address outside memory');
    new Uint8Array(memory.buffer).set(new Uint8Array(buffer, byteOffset, byteLength), pointer);
    return pointer;
  };

  const entries = Object.entries(fields);
  const record = new DataView(new ArrayBuffer(HEADER_BYTES + FIELD_BYTES * entries.length));
  record.setBigUint64(0, settings.seed, true);
  record.setFloat64(8, settings.tolerance, true);
  record.setInt32(16, settings.stopper, true);
  record.setInt32(20, entries.length, true);
  for (const [k, [name, values]] of entries.entries()) {
    if (name.length > NAME_BYTES) throw new Error(`The field name ${name} is longer than ${NAME_BYTES} bytes.`);
    const offset = HEADER_BYTES + FIELD_BYTES * k;
    new Uint8Array(record.buffer).set(new TextEncoder().encode(name), offset);
    record.setUint32(offset + NAME_BYTES, place(values), true);
    record.setUint32(offset + NAME_BYTES + 4, values.length, true);
  }
  return [place(record), place(Float64Array.from(settings.arguments))];
}
