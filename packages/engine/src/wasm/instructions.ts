import { ModuleError, type Reader } from './bytes.ts';

const BULK = 0xfc;
const SIMD = 0xfd;

/** A prefixed instruction has the code 0x10000 prefix + its number. */
export const Op = {
  unreachable: 0x00,
  nop: 0x01,
  block: 0x02,
  loop: 0x03,
  if: 0x04,
  else: 0x05,
  end: 0x0b,
  br: 0x0c,
  brIf: 0x0d,
  brTable: 0x0e,
  return: 0x0f,
  call: 0x10,
  callIndirect: 0x11,
  localGet: 0x20,
  localSet: 0x21,
  localTee: 0x22,
  globalGet: 0x23,
  globalSet: 0x24,
  memorySize: 0x3f,
  memoryGrow: 0x40,
  i32Const: 0x41,
  i64Const: 0x42,
  i32Eqz: 0x45,
  i32LtS: 0x48,
  i32LtU: 0x49,
  i64LtS: 0x53,
  i32Add: 0x6a,
  i32Sub: 0x6b,
  i32And: 0x71,
  i64Add: 0x7c,
  i64Sub: 0x7d,
  i64ShrU: 0x88,
  i64ExtendU: 0xad,
  memoryInit: BULK * 0x10000 + 8,
  memoryCopy: BULK * 0x10000 + 10,
  memoryFill: BULK * 0x10000 + 11,
} as const;

export interface Instruction {
  readonly op: number;
  /** With its immediates. */
  readonly bytes: Uint8Array;
}

const within = (value: number, low: number, high: number): boolean => value >= low && value <= high;

function refuse(feature: string): never {
  throw new ModuleError(`The module uses ${feature}, which the platform does not allow.`);
}

function skipMemoryArgument(reader: Reader): void {
  if (reader.number() >= 0x40) refuse('several memories');
  reader.number();
}

function skipValueType(reader: Reader): void {
  const type = reader.number();
  // A block's type is empty (0x40), a number or vector type (0x7b to 0x7f), or an index below 0x40 or of several bytes.
  if (within(type, 0x41, 0x7a) && reader.bytes[reader.position - 1] === type) refuse('reference types');
}

function skipSimd(reader: Reader): number {
  const op = reader.number();
  if (op > 0xff) refuse('relaxed SIMD, whose results differ between processors');
  if (op <= 11 || within(op, 84, 93)) skipMemoryArgument(reader);
  if (op === 12 || op === 13) reader.take(16);
  if (within(op, 21, 34) || within(op, 84, 91)) reader.byte();
  return op;
}

function skipBulk(reader: Reader): number {
  const op = reader.number();
  if (op > 11) refuse('instructions that change or measure a table');
  if (op >= 8) reader.number();
  if (op === 8 || op === 10) reader.number();
  return op;
}

/** Steps over one instruction. Whatever is not known here is refused, so a new proposal cannot slip past the meter. */
function readOp(reader: Reader): number {
  const op = reader.byte();
  if (op === SIMD) return SIMD * 0x10000 + skipSimd(reader);
  if (op === BULK) return BULK * 0x10000 + skipBulk(reader);

  if (within(op, Op.block, Op.if)) skipValueType(reader);
  else if (op === Op.brTable) for (let left = reader.number(); left >= 0; left--) reader.number();
  else if (op === Op.callIndirect) for (let left = 2; left > 0; left--) reader.number();
  else if (op === 0x1c) reader.list(() => skipValueType(reader));
  else if (within(op, 0x28, 0x3e)) skipMemoryArgument(reader);
  else if (op === 0x43 || op === 0x44) reader.take(op === 0x43 ? 4 : 8);
  else if (op === Op.br || op === Op.brIf || op === Op.call || within(op, 0x20, 0x24) || within(op, 0x3f, 0x42))
    reader.number();
  else if (op === 0xfe) refuse('threads or atomic instructions');
  else if (op === 0x12 || op === 0x13) refuse('tail calls');
  else if (within(op, 0x06, 0x0a) || op === 0x18 || op === 0x19 || op === 0x1f) refuse('exceptions');
  else if (!(op <= Op.return || op === 0x1a || op === 0x1b || within(op, 0x45, 0xc4))) refuse('reference types');
  return op;
}

export function readInstructions(reader: Reader): Instruction[] {
  const instructions: Instruction[] = [];
  while (!reader.isAtEnd) {
    const start = reader.position;
    instructions.push({ op: readOp(reader), bytes: reader.bytes.subarray(start, reader.position) });
  }
  return instructions;
}
