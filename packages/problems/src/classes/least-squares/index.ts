import { linearConformance } from '../../linear/conformance.ts';
import { isConsistent } from '../../linear/consistency.ts';
import { LINEAR_STOP_RULES, linearInstance } from '../../linear/instance.ts';
import { addOrthogonalNoise } from '../../linear/noise.ts';
import { buildSystem, SYSTEM_OPTIONS } from '../../linear/system.ts';
import type { ProblemClass } from '../../types.ts';

export const problemClass: ProblemClass = {
  id: 'least-squares',
  title: 'Linear least squares',
  description: 'Minimise the norm of b - A x, where A has any shape and rank and b need not lie in its range.',
  certificate: String.raw`\|A^\top (b - Ax)\| / \|A^\top b\|`,
  version: 1,
  fallbackOrder: 2,
  ignoresSigns: true,
  stopRules: LINEAR_STOP_RULES,
  conformance: linearConformance('least-squares', ['tall', 'wide', 'spd']),
  problems: [
    {
      id: 'least-squares',
      description: 'min |b - A x|, with a right-hand side outside the range of A wherever there is room for one.',
      options: [
        ...SYSTEM_OPTIONS,
        {
          name: 'noise',
          type: 'number',
          default: 0.1,
          range: { min: 0, max: 1e6 },
          description: 'The part of b outside the range of A, relative to the part inside. A stored b gets none.',
        },
      ],
      suits: (data) => data.kind === 'matrix',
      build(data, options, random) {
        const exact = buildSystem(data, options, random);
        const isStored = options.rhs === 'stored';
        const system = isStored ? exact : addOrthogonalNoise(exact, Number(options.noise), random);
        const consistent = isStored ? isConsistent(system, 1e-12) : system === exact;
        return linearInstance(system, { judgedBy: 'normal-residual', isConsistent: consistent, options, random });
      },
    },
  ],
};
