import { sparseConformance } from '../../sparse/conformance.ts';
import { SPARSE_STOP_RULES, sparseInstance } from '../../sparse/instance.ts';
import { buildSparseSystem, SPARSE_OPTIONS } from '../../sparse/system.ts';
import type { ProblemClass } from '../../types.ts';
import { problemClass as linearSystem } from '../linear-system/index.ts';

export const problemClass: ProblemClass = {
  id: 'sparse-recovery',
  title: 'Sparse recovery',
  description:
    'Minimise lam |x|_1 + |x|^2 / 2 subject to a consistent A x = b. An answer needs a small residual and must be near ' +
    'the planted optimum. Where none is planted, the method returns after x a dual vector y whose soft threshold ' +
    'S(A^T y) is x, and that stands in for the optimum.',
  certificate: String.raw`\max\left(\|b - Ax\| / \|b\|,\ \|x - x^\star\| / \|x^\star\|\right)`,
  version: 1,
  ignoresSigns: true,
  stopRules: SPARSE_STOP_RULES,
  conformance: sparseConformance('sparse-recovery'),
  problems: [
    {
      id: 'sparse-recovery',
      description: 'The solution of A x = b with the least lam |x|_1 + |x|^2 / 2.',
      options: SPARSE_OPTIONS,
      sharedParameters: ['lam'],
      suits: (data, options, tolerance) =>
        options.lam !== 0 && Boolean(linearSystem.problems[0].suits?.(data, options, tolerance)),
      build: (data, options, random) =>
        sparseInstance(buildSparseSystem(data, options, random), {
          judgedBy: 'residual',
          isConsistent: true,
          options,
          random,
        }),
    },
  ],
};
