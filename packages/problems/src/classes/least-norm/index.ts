import { InputError } from '@solverbench/formats';
import { linearConformance } from '../../linear/conformance.ts';
import { isConsistent } from '../../linear/consistency.ts';
import { LINEAR_STOP_RULES, linearInstance } from '../../linear/instance.ts';
import { buildSystem, SYSTEM_OPTIONS, storedSystem } from '../../linear/system.ts';
import type { ProblemClass } from '../../types.ts';

/** Leaves room for a right-hand side that was saved with fewer digits than a double has. */
const CONSISTENT_RESIDUAL = 1e-8;

export const problemClass: ProblemClass = {
  id: 'least-norm',
  title: 'Least-norm solutions',
  description:
    'Find the shortest x with A x = b, where b lies in the range of A. A small residual does not show that, so the ' +
    'judge computes the solution itself and measures the distance from it. Any method for linear systems may be ' +
    'tried, and one that finds another solution fails.',
  certificate: String.raw`\|x - A^+ b\| / \|A^+ b\|`,
  version: 1,
  ignoresSigns: true,
  stopRules: LINEAR_STOP_RULES,
  // An inconsistent b is refused as input, and a random start has a part in the null space that few methods remove.
  conformance: linearConformance('least-norm', ['wide']).filter(({ problem }) => !/stored|normal/.test(problem)),
  problems: [
    {
      id: 'least-norm',
      description: 'min |x| subject to A x = b, with a consistent right-hand side.',
      options: SYSTEM_OPTIONS,
      suits: (data, options) =>
        data.kind === 'matrix' &&
        (options.rhs !== 'stored' || isConsistent(storedSystem(data, options), CONSISTENT_RESIDUAL)),
      build(data, options, random) {
        // The planted solution never stands in for the shortest, as even a tall matrix may have a null space.
        const system = { ...buildSystem(data, options, random), planted: undefined };
        if (options.rhs === 'stored' && !isConsistent(system, CONSISTENT_RESIDUAL))
          throw new InputError('The right-hand side lies outside the range of the matrix. Use least-squares.');
        const instance = linearInstance(system, { judgedBy: 'residual', isConsistent: true, options, random });
        const error = instance.measures.error();
        return {
          ...instance,
          solvableAs: ['least-norm', ...instance.solvableAs],
          measures: { ...instance.measures, residual: () => error },
          report(answer) {
            const { figures } = instance.report(answer);
            return { objective: figures.norm, figures: { ...figures, error: error(answer) } };
          },
        };
      },
    },
  ],
};
