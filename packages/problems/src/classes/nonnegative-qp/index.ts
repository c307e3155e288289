import { InputError } from '@solverbench/formats';
import type { Random } from '@solverbench/kernel';
import { budgetForSize } from '../../fields.ts';
import { norm } from '../../linear/algebra.ts';
import { buildSystem, SYSTEM_OPTIONS } from '../../linear/system.ts';
import { countPositive, projectedGradientNorm, requiringSigns } from '../../nonnegative/optimality.ts';
import { obstacleOf } from '../../nonnegative/standard-form.ts';
import type { Instance, Options, ProblemClass, ProblemData } from '../../types.ts';
import { explicitQuadratic, leastSquaresQuadratic, type Quadratic } from './quadratic.ts';

function quadraticOf(data: ProblemData, options: Options, random: Random): Quadratic {
  if (data.kind !== 'program') return leastSquaresQuadratic(buildSystem(data, options, random));
  if (options.transpose || options.rhs !== 'planted') {
    throw new InputError('transpose and rhs apply to a matrix, and this dataset is a quadratic program.');
  }
  return explicitQuadratic(data);
}

function build(data: ProblemData, options: Options, random: Random): Instance {
  const F = quadraticOf(data, options, random);
  const zero = new Float64Array(F.diagonal.length);
  const x0 = zero.map(() => (options.start === 'uniform' ? random.uniform() : 0));

  // P_ii times the best step along each coordinate. Unlike the projected gradient, it is continuous at x_i = 0.
  const violation = (x: Float64Array): number =>
    norm(F.gradient(x).map((g, i) => (F.diagonal[i] === 0 && x[i] > 0 ? g : Math.min(F.diagonal[i] * x[i], g))));
  // Positive entries of d stay out of the scale, or a large one would let x = 0 pass.
  const scale = Math.max(violation(zero) || violation(x0), F.smallestGradient) || 1;
  const delta = (x: Float64Array): number => F.unit * projectedGradientNorm(x, F.gradient(x));

  return {
    fields: { ...F.fields, x0 },
    variables: x0.length,
    solvableAs: F.solvableAs,
    summary: F.summary,
    defaultBudget: budgetForSize(F.size),
    measures: {
      residual: () => requiringSigns(({ x }) => violation(x) / scale),
      'absolute-residual': () => requiringSigns(({ x }) => delta(x)),
    },
    report: ({ x }) => ({
      objective: F.objective(x),
      figures: { optimality: violation(x) / scale, projectedGradient: delta(x), positive: countPositive(x) },
    }),
  };
}

const awkward = (name: string, matrix: string, options = '') => ({
  name,
  dataset: `awkward:${matrix}`,
  problem: `nonnegative-qp:${options}`,
});

export const problemClass: ProblemClass = {
  id: 'nonnegative-qp',
  title: 'Non-negative quadratic programs and least squares',
  description:
    'Minimise x.Px/2 + d.x over x >= 0, for a positive semidefinite P. Non-negative least squares has P = A^T A and ' +
    'd = -A^T b, and gives a method A and b. An answer with any negative entry is rejected.',
  certificate: String.raw`\|\min(\operatorname{diag}(P)\, x,\; Px + d)\| / \|\min(0, d)\|, \quad x \ge 0`,
  version: 1,
  stopRules: ['residual', 'absolute-residual'],
  conformance: [
    { ...awkward('least squares, sparse', 'shape=tall'), isPlain: true },
    { ...awkward('least squares, dense', 'dense=true', 'rhs=stored'), isPlain: true },
    { name: 'an explicit P', dataset: 'gaussian-nqp:n=19', problem: 'nonnegative-qp', isPlain: true },
    awkward('wide, from a random start', 'shape=wide', 'start=uniform'),
    awkward('b = 0 from a random start', 'shape=tall', 'rhs=zero,start=uniform'),
    awkward('a zero column', 'flaw=zero-lines', 'rhs=stored,start=uniform'),
    awkward('equal columns', 'flaw=duplicates', 'rhs=ones'),
    awkward('one entry', 'flaw=single', 'rhs=ones'),
    awkward('huge', 'flaw=huge'),
    awkward('tiny', 'flaw=tiny', 'rhs=stored'),
    awkward('a zero matrix', 'flaw=zero', 'rhs=stored'),
  ],
  problems: [
    {
      id: 'nonnegative-qp',
      description:
        'A quadratic program whose only constraints are x >= 0, or from a matrix, min |b - A x|^2 / 2 over x >= 0.',
      options: [
        ...SYSTEM_OPTIONS.filter(({ name }) => name === 'transpose' || name === 'rhs'),
        {
          name: 'start',
          type: 'choice',
          choices: ['zero', 'uniform'],
          default: 'zero',
          description: 'The starting point: zero, or uniform from 0 to 1.',
        },
      ],
      suits: (data) =>
        data.kind === 'matrix' || (data.kind === 'program' && data.matrix.rows === 0 && !obstacleOf(data)),
      build,
    },
  ],
};
