import { checkGeneratedSize } from '../generated-matrix.ts';
import { sizeOption } from '../options.ts';
import { filled } from '../singly/program.ts';
import type { Generator } from '../types.ts';

export const generator: Generator = {
  id: 'separable-logistic',
  description:
    'The sum of a_i (x_i - c_i)^2 / 2 + log(1 + exp(b_i (x_i - d_i))) with uniform coefficients, subject to sum x = 0 ' +
    'and no bounds, from x = 0.',
  version: 1,
  options: [
    sizeOption('n', 5000, 'Variables.'),
    {
      name: 'ranges',
      type: 'choice',
      default: 'narrow',
      choices: ['narrow', 'wide'],
      description: 'narrow keeps a and |b| below 2, and |c| and |d| below 10. wide lets all four reach 15.',
    },
  ],
  generate(options, random) {
    const n = Number(options.n);
    checkGeneratedSize('separable-logistic', 8 * n);
    const [steepest, farthest] = options.ranges === 'wide' ? [15, 15] : [2, 10];
    const draw = (low: number, high: number) => filled(n, 0).map(() => high - (high - low) * random.uniform());
    const objective = {
      form: 'logistic',
      curvature: draw(0, steepest),
      slope: draw(-steepest, steepest),
      centre: draw(-farthest, farthest),
      shift: draw(-farthest, farthest),
    } as const;
    const set = { a: filled(n, 1), b: 0, lower: filled(n, -Infinity), upper: filled(n, Infinity) };
    return { kind: 'singly-constrained', objective, start: filled(n, 0), ...set };
  },
};
