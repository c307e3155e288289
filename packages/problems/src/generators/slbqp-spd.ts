import {
  chanceOf,
  countOption,
  numberOption,
  RANDOM_PROGRAM_OPTIONS,
  randomProgram,
} from '../singly/random-program.ts';
import type { Generator } from '../types.ts';

export const generator: Generator = {
  id: 'slbqp-spd',
  description:
    "Dai and Fletcher's strictly convex quadratic with one random equality and bounds. The Hessian is a diagonal, " +
    'reflected on both sides, and is never stored.',
  version: 1,
  options: [
    ...RANDOM_PROGRAM_OPTIONS,
    numberOption('ndeg', 1, 30, 'Degeneracy: the multipliers of the active bounds go down to 10^-ndeg.'),
    countOption('naSolution', 'bounds that are active at the solution without the equality'),
  ],
  generate: (options, random) =>
    randomProgram(
      'slbqp-spd',
      options,
      { active: chanceOf(options, 'naSolution'), ndeg: Number(options.ndeg) },
      random,
    ),
};
