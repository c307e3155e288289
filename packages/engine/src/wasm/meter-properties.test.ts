// Random small programs run three ways: metered, plain, and in an interpreter here that counts by the rule of docs/abi.md.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { assembleWat } from '../../../../test/support/wat.ts';
import { instrument } from './meter.ts';
import { validateModule } from './validate.ts';

const FUEL = 10n ** 12n;
const FUNCTIONS = 3;
const OPERATIONS = {
  add: (a, b) => (a + b) | 0,
  mul: Math.imul,
  xor: (a, b) => a ^ b,
  lt_s: (a, b) => Number(a < b),
  shr_s: (a, b) => a >> b,
};

const node = (kind, fields) => fc.record({ kind: fc.constant(kind), ...fields });
const variable = fc.nat(2);
const { statements } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    node('constant', { number: fc.integer({ min: -3, max: 3 }) }),
    node('get', { variable }),
    node('load', { slot: fc.nat(15) }),
    node('binary', { name: fc.constantFrom(...Object.keys(OPERATIONS)), a: tie('value'), b: tie('value') }),
    node('lanes', { a: tie('value') }),
    node('choose', { test: tie('value'), a: tie('value'), b: tie('value') }),
    node('call', { a: tie('value'), isIndirect: fc.boolean() }),
  ),
  statement: fc.oneof(
    { maxDepth: 3 },
    node('set', { variable, a: tie('value') }),
    node('store', { slot: fc.nat(15), a: tie('value') }),
    node('fill', { bytes: fc.nat(64), a: tie('value') }),
    node('copy', { bytes: fc.nat(32) }),
    node('break', { test: tie('value') }),
    node('return', { test: tie('value'), a: tie('value') }),
    node('if', { test: tie('value'), yes: tie('statements'), no: tie('statements') }),
    node('switch', { test: tie('value'), body: tie('statements') }),
    node('loop', { times: fc.integer({ min: 1, max: 3 }), body: tie('statements') }),
  ),
  statements: fc.array(tie('statement'), { maxLength: 4 }),
}));
const programs = fc.array(statements, { minLength: FUNCTIONS, maxLength: FUNCTIONS });

const constant = (number) => `(i32.const ${number})`;

/** Function f may call only f + 1, and a loop at depth d counts in the local 3 + d. */
function toWat(item, f, depth) {
  const [wat, inner] = [(one) => toWat(one, f, depth), (list) => toWat(list, f, depth + 1)];
  if (Array.isArray(item)) return `(block $out ${item.map(wat).join(' ')})`;
  const counter = 3 + depth;
  const call = () =>
    item.isIndirect ? `(call_indirect (type $t) ${wat(item.a)} ${constant(f + 1)})` : `(call ${f + 1} ${wat(item.a)})`;
  return {
    constant: () => constant(item.number),
    get: () => `(local.get ${item.variable})`,
    load: () => `(i32.load ${constant(4 * item.slot)})`,
    binary: () => `(i32.${item.name} ${wat(item.a)} ${wat(item.b)})`,
    lanes: () => `(i32x4.extract_lane 2 (i32x4.neg (i32x4.splat ${wat(item.a)})))`,
    choose: () => `(if (result i32) ${wat(item.test)} (then ${wat(item.a)}) (else ${wat(item.b)}))`,
    call: () => (f + 1 < FUNCTIONS ? call() : wat(item.a)),
    set: () => `(local.set ${item.variable} ${wat(item.a)}) (nop)`,
    store: () => `(i32.store ${constant(4 * item.slot)} ${wat(item.a)})`,
    fill: () => `(memory.fill ${constant(0)} ${wat(item.a)} ${constant(item.bytes)})`,
    copy: () => `(memory.copy ${constant(5)} ${constant(30)} ${constant(item.bytes)})`,
    break: () => `(br_if $out ${wat(item.test)})`,
    return: () => `(if ${wat(item.test)} (then (return ${wat(item.a)})))`,
    if: () => `(if ${wat(item.test)} (then ${inner(item.yes)}) (else ${inner(item.no)}))`,
    switch: () => `(block $skip (block $run (br_table $run $skip ${wat(item.test)})) ${inner(item.body)})`,
    loop: () => `(local.set ${counter} ${constant(item.times)}) (loop $again ${inner(item.body)}
      (br_if $again (local.tee ${counter} (i32.sub (local.get ${counter}) ${constant(1)}))))`,
  }[item.kind]();
}

function assemble(program) {
  const functions = program.map(
    (body, f) => `(func (type $t) ${'(local i32)'.repeat(10)} ${toWat(body, f, 0)} (local.get 1))`,
  );
  return assembleWat(`(module (import "env" "memory" (memory 1)) (type $t (func (param i32) (result i32)))
    (table funcref (elem 0 1 2)) ${functions.join('\n')} (export "main" (func 0)))`);
}

function interpret(program, input) {
  const bytes = new Uint8Array(64);
  const words = new Int32Array(bytes.buffer);
  let count = 0;
  const paid = (instructions, result = undefined) => {
    count += instructions;
    return result;
  };

  function call(f, argument) {
    const locals = [argument, 0, 0];
    const value = (item) =>
      ({
        constant: () => paid(1, item.number),
        get: () => paid(1, locals[item.variable]),
        load: () => paid(2, words[item.slot]),
        binary: () => paid(1, OPERATIONS[item.name](value(item.a), value(item.b))),
        lanes: () => paid(3, -value(item.a) | 0),
        choose: () => paid(1, value(value(item.test) ? item.a : item.b)),
        call: () => (f + 1 < FUNCTIONS ? paid(item.isIndirect ? 2 : 1, call(f + 1, value(item.a))) : value(item.a)),
      })[item.kind]();

    /** Gives the function's result if the list returns, and otherwise undefined. */
    function run(list) {
      for (const item of list) {
        let result;
        const isTrue = item.test && paid(1, value(item.test)) !== 0;
        if (item.kind === 'break' && isTrue) return undefined;
        if (item.kind === 'set') locals[item.variable] = paid(1, value(item.a));
        if (item.kind === 'store') words[item.slot] = paid(2, value(item.a));
        if (item.kind === 'fill') bytes.fill(paid(3 + (item.bytes >> 3), value(item.a)), 0, item.bytes);
        if (item.kind === 'copy') paid(4 + (item.bytes >> 3), bytes.copyWithin(5, 30, 30 + item.bytes));
        if (item.kind === 'return' && isTrue) result = paid(1, value(item.a));
        if (item.kind === 'if') result = run(isTrue ? item.yes : item.no);
        if (item.kind === 'switch' && !isTrue) result = run(item.body);
        if (item.kind === 'loop') paid(2);
        for (let k = 0; item.kind === 'loop' && k < item.times && result === undefined; k++)
          result = run(item.body) ?? paid(5);
        if (result !== undefined) return result;
      }
    }
    return run(program[f]) ?? paid(1, locals[1]);
  }
  return { result: call(0, input), memory: [...bytes], count };
}

function execute(bytes, input) {
  const memory = new WebAssembly.Memory({ initial: 1 });
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes), { env: { memory } });
  const fuel = exports['meter.fuel'] ?? {};
  fuel.value = FUEL;
  const result = exports.main(input);
  return { result, memory: [...new Uint8Array(memory.buffer, 0, 64)], count: Number(FUEL - fuel.value) };
}

it('gives the answers of the plain module, and the count of an independent interpreter', () => {
  let longest = 0;
  const property = fc.property(programs, fc.integer({ min: -2, max: 2 }), (program, input) => {
    const plain = assemble(program);
    const metered = execute(instrument(validateModule(plain)), input);
    expect(execute(plain, input)).toEqual({ ...metered, count: 0 });
    expect(metered).toEqual(interpret(program, input));
    longest = Math.max(longest, metered.count);
  });
  fc.assert(property, { seed: 4, numRuns: 200 });
  expect(longest).toBeGreaterThan(300);
});
