import { isConsistent } from '../../linear/consistency.ts';
import { addOrthogonalNoise } from '../../linear/noise.ts';
import { sparseConformance } from '../../sparse/conformance.ts';
import { SPARSE_STOP_RULES, sparseInstance } from '../../sparse/instance.ts';
import { buildSparseSystem, SPARSE_OPTIONS } from '../../sparse/system.ts';
import type { ProblemClass } from '../../types.ts';
import { problemClass as leastSquares } from '../least-squares/index.ts';

export const problemClass: ProblemClass = {
  id: 'sparse-least-squares',
  title: 'Sparse least squares',
  description:
    'Minimise lam |x|_1 + |x|^2 / 2 over the least-squares solutions of A x = b. It is judged as sparse recovery is, ' +
    'with the residual of the normal equations in place of b - A x.',
  certificate: String.raw`\max\left(\|A^\top (b - Ax)\| / \|A^\top b\|,\ \|x - x^\star\| / \|x^\star\|\right)`,
  version: 1,
  ignoresSigns: true,
  stopRules: SPARSE_STOP_RULES,
  conformance: sparseConformance('sparse-least-squares'),
  problems: [
    {
      id: 'sparse-least-squares',
      description: 'The least-squares solution with the least lam |x|_1 + |x|^2 / 2.',
      options: [...SPARSE_OPTIONS, ...leastSquares.problems[0].options.filter(({ name }) => name === 'noise')],
      sharedParameters: ['lam'],
      suits: (data, options) => data.kind === 'matrix' && options.lam !== 0,
      build(data, options, random) {
        const exact = buildSparseSystem(data, options, random);
        const noisy = exact.planted ? addOrthogonalNoise(exact, Number(options.noise), random) : exact;
        const consistent = exact.planted ? noisy === exact : isConsistent(exact, 1e-12);
        return sparseInstance(
          { ...exact, ...noisy },
          { judgedBy: 'normal-residual', isConsistent: consistent, options, random },
        );
      },
    },
  ],
};
