import { concat, encodeList, encodeName, withLength } from './bytes.ts';
import { Op } from './instructions.ts';
import { Kind, Section, Type, writeSections } from './sections.ts';

/** Calls `step` up to `count` times, at least once, until its status is not 0. Returns that status and the calls made. */
export type Driver = (count: number) => [status: number, steps: number];

const [COUNT, STATUS, STEPS] = [0, 1, 2];

const body = [
  ...[1, 2, Type.i32], // two locals
  ...[Op.loop, Type.none],
  ...[Op.call, 0, Op.localTee, STATUS, Op.i32Eqz],
  ...[Op.localGet, STEPS, Op.i32Const, 1, Op.i32Add, Op.localTee, STEPS, Op.localGet, COUNT, Op.i32LtU],
  ...[Op.i32And, Op.brIf, 0, Op.end],
  ...[Op.localGet, STATUS, Op.localGet, STEPS, Op.end],
];

const driverModule = new WebAssembly.Module(
  writeSections(
    new Map([
      [
        Section.type,
        encodeList([
          [Type.function, 0, 1, Type.i32],
          [Type.function, 1, Type.i32, 2, Type.i32, Type.i32],
        ]),
      ],
      [Section.import, encodeList([concat([encodeName('method'), encodeName('step'), [Kind.function, 0]])])],
      [Section.function, encodeList([[1]])],
      [Section.export, encodeList([concat([encodeName('run'), [Kind.function, 1]])])],
      [Section.code, encodeList([withLength(body)])],
    ]),
  ),
);

/**
 * The loop over a method's steps, in a module of the platform's own. A call from JavaScript would cost as much as a
 * sparse row step, and a loop inside the method's module could misreport its iterations or see the checkpoints coming.
 */
export function createDriver(step: () => number): Driver {
  return new WebAssembly.Instance(driverModule, { method: { step } }).exports.run as Driver;
}
