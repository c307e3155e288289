import { expect, it } from 'vitest';
import { readDeclaration } from './declaration.ts';

const withParameters = (fields) => ({
  path: 'a/base.ts',
  text: `/** Base\n *\n * Does it.\n * @classes x y */\nexport class Parameters {\n${fields}\n}`,
});

const base = withParameters(`
  /** Weight. @range (0, 1] */
  omega: f64 = 1e-1; // a remark
  /**
   * Rows {of a block}.
   * @range [1, inf)
   */
  size: i32 = 1_000;
  sorted: bool = false;
  /** Rule. @choices linear power */
  rule: string = 'power';`);

it('reads the header and typed parameters', () => {
  expect(readDeclaration(base)).toMatchObject({
    id: 'base',
    title: 'Base',
    description: 'Does it.',
    paper: null,
    classes: ['x', 'y'],
    parameters: [
      { name: 'omega', type: 'number', default: 0.1, range: { min: 0, excludesMin: true, max: 1, excludesMax: false } },
      { name: 'size', type: 'integer', default: 1000, description: 'Rows {of a block}.' },
      { name: 'sorted', type: 'boolean', default: false },
      { name: 'rule', type: 'choice', default: 'power', choices: ['linear', 'power'] },
    ],
  });
});

it("gives a preset its base's parameters, with other defaults", () => {
  const preset = { path: 'a/quick.ts', text: '/** Quick @paper p @preset base size=2 rule=linear */' };
  const { presetOf, paper, classes, parameters } = readDeclaration(preset, [base, preset]);
  expect({ presetOf, paper, classes }).toEqual({ presetOf: 'base', paper: 'p', classes: ['x', 'y'] });
  expect(parameters.map((parameter) => parameter.default)).toEqual([0.1, 2, false, 'linear']);
});

it.each([
  [{ path: 'm.ts', text: 'export class Solver {}' }, /m.ts:1: a method starts with/],
  [{ path: 'm.ts', text: '/** M */' }, /must name the problem classes/],
  [{ path: 'm.ts', text: '/** M\n * @class x */' }, /m.ts:2: unknown tag @class/],
  [{ path: 'm.ts', text: '/** M @preset gone */' }, /no method gone/],
  [withParameters('a: f32 = 1;'), /base.ts:6: parameter a has the type f32/],
  [withParameters('/** @range [0, 1) */ a: f64 = 1;'), /must be a number in \[0, 1\)/],
  [withParameters('a: i32 = 1.5;'), /whole number/],
  [withParameters("a: string = 'b';"), /@choices/],
  [withParameters('a: f64;'), /base.ts:6: Parameters may hold only fields/],
])('names the line and the cause of a fault: %j', (file, message) => {
  expect(() => readDeclaration(file)).toThrow(message);
});
