import { describe, expect, it } from 'vitest';
import { builtIn, run } from '../../../test/support/methods.ts';
import { runWat, setX, X } from '../../../test/support/wat.ts';
import { answerDigest } from './answer-digest.ts';
import { cellKey } from './cell-spec.ts';
import { runCell } from './run-cell.ts';

const halveTheError = setX(`(f64.mul (f64.add ${X} (f64.const 1)) (f64.const 0.5))`);
const [CONTINUE, DONE, BREAKDOWN] = [0, 1, 2].map((status) => `(i32.const ${status})`);
const saying = (name) => ({
  imports: `(import "host" "${name}" (func $say (param i32 i32)))`,
  extra: '(data (i32.const 100) "no\\00way")',
});
const SAY = '(call $say (i32.const 100) (i32.const 6))';

describe('statuses', () => {
  it.each([
    ['solved', { step: halveTheError + CONTINUE }, { iterations: 20, reason: null }],
    ['solved', { step: setX('(f64.const 1)') + BREAKDOWN }, { iterations: 1 }],
    ['budget', { step: CONTINUE }, { work: 1e6, accuracy: 1 }],
    ['wrong', { step: halveTheError + DONE }, { iterations: 1, accuracy: 0.5 }],
    ['wrong', { step: setX('(f64.const nan)') + DONE }, {}],
    ['diverged', { step: setX(`(f64.mul (f64.sub ${X} (f64.const 1)) (f64.const 10))`) + CONTINUE }, {}],
    ['diverged', { step: setX('(f64.const nan)') + CONTINUE }, { accuracy: 1 }],
    ['breakdown', { ...saying('explain'), step: SAY + BREAKDOWN }, { reason: 'no way' }],
    ['skipped', { ...saying('decline'), setup: SAY }, { reason: 'no way', work: 0 }],
    ['crashed', { step: '(i32.load (i32.const -8))' }, { reason: 'the module accessed memory out of bounds' }],
    ['crashed', { step: '(i32.const 7)' }, { reason: 'the method returned the unknown status 7' }],
    ['crashed', { answer: '(i32.const -4)' }, { reason: 'the answer lies outside memory' }],
    ['crashed', { setup: '(i32.store (i32.const 0) (i32.const 65535))' }, { reason: 'the answer lies outside memory' }],
    ['crashed', { setup: '(i32.store (i32.const 4) (i32.const 3))' }, { reason: expect.stringContaining('3 entries') }],
    ['crashed', { version: 2 }, { reason: expect.stringContaining('ABI version 2') }],
  ])('%s: %j', async (status, parts, more) => {
    expect(await runWat(parts)).toMatchObject({ status, ...more });
  });

  it('skips a method of another class, and says why', async () => {
    const cell = await run('rk', 'gaussian:m=30,n=5', { problem: 'least-squares' });
    expect(cell).toMatchObject({ status: 'skipped', reason: expect.stringContaining('inconsistent 30 x 5') });
  });
});

describe('what is charged', () => {
  const spin =
    '(loop $again (br_if $again (i32.lt_u (local.tee $i (i32.add (local.get $i) (i32.const 1))) (i32.const 1000))))';

  it('pays for a dear answer once, however many checkpoints there were', async () => {
    const cell = await runWat({ step: halveTheError + CONTINUE, answer: spin + CONTINUE }, { time: true });
    expect(cell.work).toBe(cell.setupWork + 20 * 9 + 7001);
    expect(cell.seconds).toBeGreaterThan(0);
  });

  it('charges cheap answers rather than run again', async () => {
    const cell = await runWat({ step: spin + halveTheError + CONTINUE });
    expect(cell.work).toBe(cell.setupWork + 20 * 7009 + 21);
  });

  it('does not let the checkpoints do the solving', async () => {
    expect(await runWat({ answer: halveTheError + CONTINUE })).toMatchObject({ status: 'wrong', accuracy: 0.5 });
  });

  it('solves within a budget of exactly its work, and not within 3% less', async () => {
    const { work, digest } = await run('rk', 'gaussian:m=60,n=20');
    expect(await run('rk', 'gaussian:m=60,n=20', { budget: work })).toMatchObject({ status: 'solved', work, digest });
    expect((await run('rk', 'gaussian:m=60,n=20', { budget: 0.97 * work })).status).toBe('budget');
  });
});

describe('stopping', () => {
  it('judges every early iteration, then at most 2% apart, and stops at the first that passes', async () => {
    const { curve, iterations } = await run('rk', 'gaussian:m=200,n=50');
    expect(iterations).toBeGreaterThan(1000);
    for (const [k, at] of curve.iterations.slice(1).entries()) {
      expect(at).toBeLessThanOrEqual(Math.max(curve.iterations[k] + 1, 1.02 * curve.iterations[k]));
      expect(curve.work[k + 1]).toBeGreaterThan(curve.work[k]);
    }
    expect(curve.accuracy.findIndex((accuracy) => accuracy <= 1e-6)).toBe(curve.accuracy.length - 1);
  });

  it('runs an exact number of iterations, past convergence too', async () => {
    expect(await run('lsqr', 'gaussian:m=200,n=50', { iterations: 3 })).toMatchObject({
      status: 'budget',
      iterations: 3,
    });
    expect(await run('lsqr', 'gaussian:m=200,n=50', { iterations: 150 })).toMatchObject({
      status: 'solved',
      iterations: 150,
    });
  });

  it("lets a method's own test end the run, and judges it once", async () => {
    const step = `${halveTheError} (f64.gt ${X} (f64.const 0.9999999999))`;
    expect(await runWat({ step }, { stop: 'method' })).toMatchObject({ status: 'solved', iterations: 34 });
    for (const problem of ['linear-system', 'least-squares']) {
      for (const id of ['lsqr', 'cgls', 'madbcd', 'fbcd']) {
        const [own, judged] = await Promise.all(
          ['method', 'residual'].map((stop) => run(id, 'gaussian:m=200,n=20', { stop, problem })),
        );
        expect([id, own.status, own.iterations]).toEqual([id, 'solved', judged.iterations]);
      }
    }
  });

  it('measures the error against the least-norm solution of a wide system', async () => {
    const cell = await run('lsqr', [[3, 4]], { rhs: [25], stop: 'error', tolerance: 1e-12 });
    expect(cell.status).toBe('solved');
    expect(cell.x).toEqual([expect.closeTo(3, 12), expect.closeTo(4, 12)]);
  });
});

describe('a cell as a pure function', () => {
  it('repeats bit for bit, and changes its key with every input', async () => {
    const cell = (options) => run('madbcd', 'gaussian:m=60,n=20', options);
    const [first, again] = [await cell(), await cell({ parameters: { beta: '0.30' }, seed: 1 })];
    expect([again.work, again.digest, cellKey(again.spec)]).toEqual([first.work, first.digest, cellKey(first.spec)]);
    const changes = [
      { seed: 2 },
      { tolerance: 1e-5 },
      { stop: 'error' },
      { budget: 1e8 },
      { iterations: 4 },
      { memoryMiB: 64 },
    ];
    const others = await Promise.all([...changes, { parameters: { beta: 0.2 } }, { transpose: true }].map(cell));
    expect(new Set([first, ...others].map(({ spec }) => cellKey(spec))).size).toBe(others.length + 1);
  });

  it('refuses a cell that was planned under another meter', async () => {
    const { spec, instance } = await run('lsqr', 'poisson:n=3');
    const { module } = await builtIn('lsqr');
    await expect(runCell({ ...spec, versions: { ...spec.versions, meter: 0 } }, module, instance)).rejects.toThrow(
      /versions/,
    );
  });

  it('hashes every NaN alike', () => {
    const odd = new Float64Array(BigUint64Array.of(0xfff8000000000123n).buffer);
    expect(answerDigest(odd)).toBe(answerDigest(Float64Array.of(Number.NaN)));
  });
});
