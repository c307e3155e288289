import { InputError, type Matrix, requireKind, summarize } from '@solverbench/formats';
import { linearConformance } from '../../linear/conformance.ts';
import { diagonalOf } from '../../linear/diagonal.ts';
import { LINEAR_STOP_RULES } from '../../linear/instance.ts';
import { SYSTEM_OPTIONS } from '../../linear/system.ts';
import type { ProblemClass } from '../../types.ts';
import { problemClass as linearSystems } from '../linear-system/index.ts';

const [linearSystem] = linearSystems.problems;

/** What rules the matrix out, if anything does. To prove it definite would take a factorization. */
function objection(A: Matrix): string | undefined {
  if (A.rows !== A.cols) return `it is ${A.rows} x ${A.cols}`;
  if (!summarize(A).symmetric) return 'it differs from its transpose';
  for (const [i, entry] of diagonalOf(A).entries()) {
    if (!(entry > 0)) return `its diagonal entry in row ${i + 1} is ${entry}`;
  }
  return undefined;
}

export const problemClass: ProblemClass = {
  id: 'spd-system',
  title: 'Symmetric positive definite systems',
  description:
    'Solve A x = b, where A is symmetric and positive definite. Symmetry and a positive diagonal are checked. ' +
    'A matrix that passes and is indefinite shows as a breakdown of the methods that need definiteness.',
  certificate: linearSystems.certificate,
  version: 1,
  ignoresSigns: true,
  stopRules: LINEAR_STOP_RULES,
  // The cases with a zero row are refused as input.
  conformance: linearConformance('spd-system', ['spd']).filter(({ dataset }) => !dataset.includes('flaw=zero')),
  problems: [
    {
      id: 'spd-system',
      description: 'A x = b with a symmetric matrix that has a positive diagonal.',
      options: SYSTEM_OPTIONS,
      suits: (data, options, tolerance) =>
        data.kind === 'matrix' && !objection(data.matrix) && Boolean(linearSystem.suits?.(data, options, tolerance)),
      build(data, options, random) {
        const cause = objection(requireKind(data, 'matrix').matrix);
        if (cause) throw new InputError(`The matrix is not symmetric positive definite: ${cause}. Use linear-system.`);
        return linearSystem.build(data, options, random);
      },
    },
  ],
};
