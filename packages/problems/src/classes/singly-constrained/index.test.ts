import { fromRows, toSparse } from '@solverbench/formats';
import { describe, expect, it } from 'vitest';
import { buildInstance, generate, inferProblem, resolveProblem, resolveRecipe } from '../../index.ts';

const vector = (...values) => Float64Array.from(values);
const build = (data, problem) => buildInstance(data, resolveProblem(problem), 1);
const judge = (instance, x, rule = 'residual') => instance.measures[rule]()({ x: vector(...x) });
const samples = (rows, labels) => ({
  kind: 'samples',
  format: 'test',
  matrix: fromRows(rows),
  labels: vector(...labels),
});

/** Its solution is (0.2, 0.3, 1). */
const PROGRAM = {
  ...{ kind: 'program', format: 'test', sense: 'min', constant: 0, integers: new Int32Array() },
  hessian: fromRows([
    [4, 1, 0],
    [1, 3, 1],
    [0, 1, 2],
  ]),
  objective: vector(-1, -2, -6),
  matrix: toSparse(fromRows([[1, 1, 1]])),
  ...{ rowLower: vector(1.5), rowUpper: vector(1.5), lower: vector(0, 0, 0), upper: vector(1, 1, 1) },
};
const given = (changes = {}) => build({ ...PROGRAM, ...changes }, 'singly-constrained');

describe.each(['residual', 'projected-gradient'])('the rule %s', (rule) => {
  it('accepts the solution, and rejects a feasible point near it', () => {
    expect(judge(given(), [0.2, 0.3, 1], rule)).toBeLessThan(1e-14);
    expect(judge(given(), [0.21, 0.29, 1], rule)).toBeCloseTo(rule === 'residual' ? 0.05 : 0.025, 12);
  });

  it('rejects at any tolerance a stationary point that is off the plane or past a bound', () => {
    expect(judge(given(), [0.2002, 0.3003, 1], rule)).toBeGreaterThan(1);
    expect(judge(given(), [0.1996, 0.2994, 1.001], rule)).toBeGreaterThan(1);
  });

  it('tests a variable that the equality leaves out by its own derivative', () => {
    const instance = given({ matrix: toSparse(fromRows([[1, 1, 0]])), rowLower: vector(0.5), rowUpper: vector(0.5) });
    expect(judge(instance, [0.2, 0.3, 1], rule)).toBeLessThan(1e-14);
    expect(judge(instance, [0, 0.5, 0], rule)).toBeGreaterThanOrEqual(1);
  });
});

describe('a program', () => {
  it('starts at the feasible point nearest to 0, and keeps its sense and constant', () => {
    const hessian = { ...PROGRAM.hessian, values: PROGRAM.hessian.values.map((value) => -value) };
    const instance = given({ sense: 'max', constant: 2, hessian, objective: vector(1, 2, 6) });
    expect([...instance.fields.x0]).toEqual([0.5, 0.5, 0.5]);
    expect(judge(instance, [0.2, 0.3, 1])).toBeLessThan(1e-14);
    expect(instance.report({ x: vector(0.2, 0.3, 1) }).objective).toBeCloseTo(7.225, 12);
  });

  it('is refused with the reason if it has another form', () => {
    expect(() => given({ rowUpper: vector(2) })).toThrow(/an inequality/);
    expect(() => given({ integers: Int32Array.of(0) })).toThrow(/integer/);
    expect(() => given({ upper: vector(0.1, 0.1, 0.1) })).toThrow(/infeasible/);
  });
});

describe('samples', () => {
  const pair = samples([[0], [2]], [7, 3]);

  it('give the duals of support vector machines, for any two labels', () => {
    const alpha = 1 / (1 - Math.exp(-0.2));
    const kernel = build(pair, 'svm-rbf:C=10');
    expect(judge(kernel, [alpha, alpha])).toBeLessThan(1e-14);
    expect(judge(kernel, [0, 0])).toBe(2);
    expect(kernel.report({ x: vector(10, 10) }).figures).toMatchObject({ supportVectors: 2, boundSupportVectors: 2 });
    expect(judge(build(pair, 'svm-linear'), [0.5, -0.5])).toBe(0);
  });

  it('are refused unless they have two labels', () => {
    expect(() => build(samples([[0], [1], [2]], [1, 2, 3]), 'svm-rbf')).toThrow(/two labels.* 3: 1, 2, 3/);
    expect(() => build(pair, 'svm-linear:samples=1')).toThrow(/two labels/);
  });

  it('are taken as a linear machine when they are too many for a kernel', () => {
    const many = generate(resolveRecipe('two-clouds:n=10001,features=1'), 1);
    const inferred = [pair, many].map((data) => inferProblem(data, ['singly-constrained'], {}, 1e-6).id);
    expect(inferred).toEqual(['svm-rbf', 'svm-linear']);
    expect(() => build(many, 'svm-rbf')).toThrow(/at most 10000 samples/);
  });

  it('give the smallest ball around them', () => {
    const ball = build(
      samples(
        [
          [0, 0],
          [4, 0],
          [0, 3],
          [1, 1],
        ],
        [0, 0, 0, 0],
      ),
      'chebyshev',
    );
    expect(judge(ball, [0, 0.5, 0.5, 0])).toBe(0);
    expect(judge(ball, [0.5, 0.5, 0, 0])).toBeGreaterThan(1);
    expect(ball.report({ x: vector(0, 0.5, 0.5, 0) })).toMatchObject({ objective: -6.25, figures: { radius: 2.5 } });
  });
});

describe('the random programs', () => {
  it('have the spectrum that is asked for, and a feasible start', () => {
    const data = generate(resolveRecipe('slbqp-indefinite:n=400,ncond=3,negeig=100'), 1);
    const { D } = data.objective;
    expect(Math.abs(D[399] / D[0])).toBeCloseTo(Math.exp(3), 10);
    expect(Math.abs(D.filter((value) => value < 0).length - 100)).toBeLessThan(30);
    expect(build(data, 'singly-constrained').report({ x: data.start }).figures.infeasibility).toBeLessThan(1e-14);
  });
});

it("makes samples a kernel machine under the class's own name, as a suite gives it", () => {
  const data = samples([[0], [1], [3]], [1, 2, 2]);
  expect(build(data, 'singly-constrained').fields).toEqual(build(data, 'svm-rbf').fields);
});
