import { chanceOf, countOption, RANDOM_PROGRAM_OPTIONS, randomProgram } from '../singly/random-program.ts';
import type { Generator } from '../types.ts';

export const generator: Generator = {
  id: 'slbqp-indefinite',
  description: 'As slbqp-spd, with some eigenvalues negated and every variable between -1 and 1.',
  version: 1,
  options: [...RANDOM_PROGRAM_OPTIONS, countOption('negeig', 'negative eigenvalues')],
  generate: (options, random) =>
    randomProgram('slbqp-indefinite', options, { negative: chanceOf(options, 'negeig') }, random),
};
