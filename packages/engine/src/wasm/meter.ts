/**
 * Rewrites a module so that it counts the instructions it executes.
 *
 * Each straight run of instructions is charged as it is entered. The count lives in a local, and moves to the exported
 * global only around calls and at returns. It is tested at every loop head and on entering any function that calls
 * another, which bounds every way of running for long.
 */
import { type Bytes, concat, encodeList, encodeName, signed, unsigned, withLength } from './bytes.ts';
import { type Instruction, Op } from './instructions.ts';
import { appendItems, Kind, Section, Type, writeSections } from './sections.ts';
import type { FunctionBody, ValidModule } from './validate.ts';

/** Part of every cell's key. Raise it when the same run starts to count differently. */
export const METER_VERSION = 1;

/** Engines overflow their stacks at different depths, all of them well beyond this. */
export const CALL_DEPTH_LIMIT = 1000;
/** A function counts as one more level for each so many locals, since its frame grows with them. */
const LOCALS_PER_LEVEL = 16;
/** Bulk memory instructions cost one more unit for each 2^3 bytes. */
const BULK_SHIFT = 3;

export interface MeterExports {
  /** The work left. It is negative once the budget is spent. */
  readonly 'meter.fuel': WebAssembly.Global;
  /** The levels left. It is negative once calls nest too deeply. */
  readonly 'meter.depth': WebAssembly.Global;
  /** The size in pages that the last refused `memory.grow` asked for, or 0. */
  readonly 'meter.refusedPages': WebAssembly.Global;
}

/** These only mark out structure, and compile to nothing. */
const FREE: ReadonlySet<number> = new Set([Op.nop, Op.block, Op.loop, Op.else, Op.end]);
/** After these, control may arrive from elsewhere or not at all, so a new run begins. */
const ENDS_RUN: ReadonlySet<number> = new Set([
  Op.unreachable,
  Op.loop,
  Op.if,
  Op.else,
  Op.end,
  Op.br,
  Op.brIf,
  Op.brTable,
  Op.return,
]);
const BULK: ReadonlySet<number> = new Set([Op.memoryInit, Op.memoryCopy, Op.memoryFill]);

const isCall = (op: number): boolean => op === Op.call || op === Op.callIndirect;

function splitRuns(instructions: readonly Instruction[]): Instruction[][] {
  const runs: Instruction[][] = [[]];
  const open: number[] = [];
  for (const instruction of instructions) {
    const { op } = instruction;
    runs[runs.length - 1].push(instruction);
    if (op === Op.block || op === Op.loop || op === Op.if) open.push(op);
    // Nothing branches to the end of a loop.
    const closesLoop = op === Op.end && open.pop() === Op.loop;
    if (ENDS_RUN.has(op) && !closesLoop) runs.push([]);
  }
  return runs;
}

/** The code that the meter inserts into a function whose own locals end at `firstLocal`. */
function snippets(firstGlobal: number, firstLocal: number) {
  const [fuel, depth, refused] = [0, 1, 2].map((k) => unsigned(firstGlobal + k));
  const [left, operand, result] = [0, 1, 2].map((k) => unsigned(firstLocal + k));
  const save = [Op.localGet, ...left, Op.globalSet, ...fuel];
  const check = [Op.localGet, ...left, Op.i64Const, 0, Op.i64LtS, Op.if, Type.none, ...save, Op.unreachable, Op.end];
  const moveDepth = (levels: number, op: number): number[] => [
    Op.globalGet,
    ...depth,
    Op.i32Const,
    ...signed(levels),
    op,
    Op.globalSet,
    ...depth,
  ];
  return {
    save,
    check,
    restore: [Op.globalGet, ...fuel, Op.localSet, ...left],
    charge: (cost: number): number[] => [
      Op.localGet,
      ...left,
      Op.i64Const,
      ...signed(cost),
      Op.i64Sub,
      Op.localSet,
      ...left,
    ],
    chargeLength: [
      ...[Op.localTee, ...operand, Op.localGet, ...left, Op.localGet, ...operand, Op.i64ExtendU],
      ...[Op.i64Const, BULK_SHIFT, Op.i64ShrU, Op.i64Sub, Op.localSet, ...left, ...check],
    ],
    descend: (levels: number): number[] => [
      ...moveDepth(levels, Op.i32Sub),
      ...[Op.globalGet, ...depth, Op.i32Const, 0, Op.i32LtS, Op.if, Type.none, Op.unreachable, Op.end],
    ],
    ascend: (levels: number): number[] => moveDepth(levels, Op.i32Add),
    keepOperand: [Op.localTee, ...operand],
    noteRefusal: [
      ...[Op.localTee, ...result, Op.localGet, ...result, Op.i32Const, 0, Op.i32LtS, Op.if, Type.none],
      ...[
        Op.memorySize,
        0,
        Op.i64ExtendU,
        Op.localGet,
        ...operand,
        Op.i64ExtendU,
        Op.i64Add,
        Op.globalSet,
        ...refused,
        Op.end,
      ],
    ],
  };
}

function meterFunction({ signature, locals, slots, instructions }: FunctionBody, firstGlobal: number): Uint8Array {
  const code = snippets(firstGlobal, slots);
  const calls = instructions.some(({ op }) => isCall(op));
  const levels = 1 + Math.floor(slots / LOCALS_PER_LEVEL);
  const leave = calls ? [...code.ascend(levels), ...code.save] : code.save;

  const declarations = [...locals, { count: 1, type: Type.i64 }, { count: 2, type: Type.i32 }];
  const parts: Bytes[] = [encodeList(declarations.map(({ count, type }) => [...unsigned(count), type])), code.restore];
  if (calls) parts.push(code.check, code.descend(levels));
  // The body goes inside a block, which takes over the function's label: a branch out still passes through `leave`.
  parts.push([Op.block, signature.results[0] ?? Type.none]);
  for (const run of splitRuns(instructions)) {
    const cost = run.filter(({ op }) => !FREE.has(op)).length;
    if (cost > 0) parts.push(code.charge(cost));
    for (const { op, bytes } of run) {
      if (op === Op.loop) parts.push(bytes, code.check);
      else if (op === Op.return) parts.push(leave, bytes);
      else if (op === Op.unreachable) parts.push(code.save, bytes);
      else if (op === Op.memoryGrow) parts.push(code.keepOperand, bytes, code.noteRefusal);
      else if (isCall(op)) parts.push(code.save, bytes, code.restore);
      else if (BULK.has(op)) parts.push(code.chargeLength, bytes);
      else parts.push(bytes);
    }
  }
  return withLength(concat([...parts, leave, [Op.end]]));
}

export function instrument(module: ValidModule): Uint8Array<ArrayBuffer> {
  const sections = new Map(module.sections);
  const mutable = 1;
  const firstGlobal = appendItems(sections, Section.global, [
    [Type.i64, mutable, Op.i64Const, 0, Op.end],
    [Type.i32, mutable, Op.i32Const, ...signed(CALL_DEPTH_LIMIT), Op.end],
    [Type.i64, mutable, Op.i64Const, 0, Op.end],
  ]);
  const names: (keyof MeterExports)[] = ['meter.fuel', 'meter.depth', 'meter.refusedPages'];
  appendItems(
    sections,
    Section.export,
    names.map((name, k) => concat([encodeName(name), [Kind.global], unsigned(firstGlobal + k)])),
  );
  sections.set(Section.code, encodeList(module.bodies.map((body) => meterFunction(body, firstGlobal))));
  return writeSections(sections);
}
