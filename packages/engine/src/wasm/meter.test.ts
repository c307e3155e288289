import { describe, expect, it } from 'vitest';
import { runWat, setX, watMethod } from '../../../../test/support/wat.ts';
import { loadModule } from '../module.ts';

/** What the given code adds to the work of set-up. */
async function costOf(setup, extra = '') {
  const [withCode, without] = await Promise.all(
    [setup, ''].map((code) => runWat({ setup: code, extra }, { iterations: 0 })),
  );
  return withCode.setupWork - without.setupWork;
}

const repeat = (times, body = '') =>
  `(loop $again ${body} (br_if $again (i32.lt_u (local.tee $i (i32.add (local.get $i) (i32.const 1))) (i32.const ${times}))))`;

describe('the count', () => {
  it('is one for each executed instruction, and nothing for structure', async () => {
    expect(await costOf('(block (nop) (drop (i32.add (i32.const 1) (i32.const 2))))')).toBe(4);
    expect(await costOf('(drop (f64x2.sqrt (v128.const f64x2 1 2)))')).toBe(3);
    expect(await costOf(repeat(1000))).toBe(7000);
  });

  it('charges only the branch that is taken', async () => {
    const branch = (condition) =>
      `(if (i32.const ${condition}) (then (drop (i32.const 1))) (else (drop (i32.eqz (i32.const 1)))))`;
    expect([await costOf(branch(1)), await costOf(branch(0))]).toEqual([4, 5]);
    expect(await costOf('(block $a (block $b (br_table $b $a (i32.const 1))) (drop (i32.const 1)))')).toBe(2);
  });

  it.each([
    ['falling off its end', '(i32.const 1)', 3],
    ['return', '(return (i32.const 1)) (i32.const 2)', 4],
    ['a branch to its own label', '(br 0 (i32.const 1)) (i32.const 2)', 4],
  ])('keeps the work of a function that leaves by %s', async (_, body, cost) => {
    expect(await costOf('(drop (call $f))', `(func $f (result i32) ${body})`)).toBe(cost);
  });

  it('charges bulk memory by length', async () => {
    expect(await costOf('(memory.fill (i32.const 8000) (i32.const 0) (i32.const 8000))')).toBe(4 + 1000);
    expect(await costOf('(memory.copy (i32.const 8000) (i32.const 9000) (i32.const 800))')).toBe(4 + 100);
  });
});

describe('the caps', () => {
  it.each(['setup', 'step', 'answer'])('stop an endless loop in %s', async (part) => {
    const cell = await runWat({ [part]: `(loop $again (br $again)) ${part === 'setup' ? '' : '(i32.const 0)'}` });
    expect(cell).toMatchObject({ status: 'budget', work: 1e6 });
  });

  it('stop a tree of calls that has no loop', async () => {
    const extra = `(func $f (param $n i32) (if (local.get $n) (then ${'(call $f (i32.sub (local.get $n) (i32.const 1)))'.repeat(2)})))`;
    expect((await runWat({ setup: '(call $f (i32.const 90))', extra })).status).toBe('budget');
  });

  it.each([0, 9000])('stop endless recursion with %i locals before the engine does', async (locals) => {
    const cell = await runWat({ setup: '(call $f)', extra: `(func $f ${'(local v128)'.repeat(locals)} (call $f))` });
    expect(cell).toMatchObject({ status: 'crashed', reason: expect.stringContaining('nest deeper') });
  });

  it('give the depth back when a call returns', async () => {
    const extra = '(func $leaf) (func $f (call $leaf) (return))';
    expect((await runWat({ setup: repeat(5000, '(call $f)') + setX('(f64.const 1)'), extra })).status).toBe('solved');
  });

  it('charge a huge fill before it runs', async () => {
    expect((await runWat({ setup: '(memory.fill (i32.const 0) (i32.const 0) (i32.const -1))' })).status).toBe('budget');
  });

  it('hold memory at its cap', async () => {
    const setup = '(loop $again (br_if $again (i32.ge_s (memory.grow (i32.const 1)) (i32.const 0)))) (unreachable)';
    const cell = await runWat({ setup }, { memoryMiB: 2 });
    expect(cell).toMatchObject({ status: 'budget', reason: expect.stringContaining('2 MiB'), peakMemory: 2 * 2 ** 20 });
  });
});

describe('validation', () => {
  it.each([
    [{ imports: '(import "wasi" "clock" (func))' }, /imports "wasi.clock"/],
    [{ imports: '(import "host" "counter" (func))' }, /must have the type/],
    [{ extra: '(func $f) (start $f)' }, /start section/],
    [{ setup: '(drop (i32.atomic.load (i32.const 0)))' }, /atomic/],
    [{ setup: `(drop (f64x2.relaxed_min ${'(v128.const f64x2 1 2)'.repeat(2)}))` }, /relaxed SIMD/],
    [{ extra: '(func $f (return_call $f))' }, /tail calls/],
    [{ extra: '(table 1 funcref)', setup: '(drop (table.size 0))' }, /table/],
    [{ extra: '(table 1000000 funcref)' }, /one table of at most/],
    [{ extra: '(func (export "meter.fuel"))' }, /reserved/],
    [{ setup: '(global.set 1 (i64.const 1000))' }, /not a valid WebAssembly module/],
  ])('refuses %j', async (parts, message) => {
    await expect(loadModule(watMethod(parts))).rejects.toThrow(message);
  });

  it('refuses a module that is cut short', async () => {
    await expect(loadModule(watMethod().subarray(0, 90))).rejects.toThrow(/not a valid WebAssembly module/);
  });
});
