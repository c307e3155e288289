import { linearConformance } from '../../linear/conformance.ts';
import { isConsistent } from '../../linear/consistency.ts';
import { LINEAR_STOP_RULES, linearInstance } from '../../linear/instance.ts';
import { buildSystem, SYSTEM_OPTIONS, storedSystem } from '../../linear/system.ts';
import type { ProblemClass } from '../../types.ts';

/** Rounding alone leaves a residual of about this much in a right-hand side that was computed as A x. */
const ROUNDING_RESIDUAL = 1e-12;

export const problemClass: ProblemClass = {
  id: 'linear-system',
  title: 'Consistent linear systems',
  description: 'Find any x with A x = b, where A has any shape and rank and b lies in its range.',
  certificate: String.raw`\|b - Ax\| / \|b\|`,
  version: 1,
  fallbackOrder: 1,
  ignoresSigns: true,
  stopRules: LINEAR_STOP_RULES,
  conformance: linearConformance('linear-system', ['tall', 'wide', 'spd']),
  problems: [
    {
      id: 'linear-system',
      description: 'A x = b with a consistent right-hand side.',
      options: SYSTEM_OPTIONS,
      suits: (data, options, tolerance) =>
        data.kind === 'matrix' &&
        (options.rhs !== 'stored' ||
          isConsistent(storedSystem(data, options), Math.max(tolerance / 2, ROUNDING_RESIDUAL))),
      build: (data, options, random) =>
        linearInstance(buildSystem(data, options, random), {
          judgedBy: 'residual',
          isConsistent: true,
          options,
          random,
        }),
    },
  ],
};
