import { InputError, requireKind } from '@solverbench/formats';
import type { ParameterSpec, Random } from '@solverbench/kernel';
import { norm } from '../../linear/algebra.ts';
import { orientedMatrix, SYSTEM_OPTIONS, type System } from '../../linear/system.ts';
import type { Options, ProblemClass, ProblemData } from '../../types.ts';
import { generatorInstance, inequalityInstance } from './forms.ts';

const ID = 'nearest-point-cone';

const OPTIONS: readonly ParameterSpec[] = [
  ...SYSTEM_OPTIONS.filter(({ name }) => name === 'transpose'),
  {
    name: 'rhs',
    type: 'choice',
    choices: ['auto', 'stored', 'normal', 'zero'],
    default: 'auto',
    description:
      "The point q: the data's right-hand side, standard normal, or zero. auto takes a stored one that fits.",
  },
];

/** The matrix and the point, which has an entry for each of its rows or for each of its columns. */
function coneOf(given: ProblemData, options: Options, random: Random, side: 'rows' | 'cols'): System {
  const data = requireKind(given, 'matrix', ID);
  const A = orientedMatrix(data, options);
  const [stored] = data.rightHandSides;
  const fits = stored?.length === A[side];
  if (options.rhs === 'stored' && !fits) {
    const found = stored ? `the right-hand side has ${stored.length}` : 'this dataset has no right-hand side';
    throw new InputError(
      `The point q needs ${A[side]} entries, one for each ${side === 'rows' ? 'row' : 'column'}, but ${found}.`,
    );
  }
  const drawn = (): Float64Array => (options.rhs === 'zero' ? new Float64Array(A[side]) : random.normals(A[side]));
  const b = fits && (options.rhs === 'stored' || options.rhs === 'auto') ? stored : drawn();
  if (!Number.isFinite(norm(A.values) * norm(b)))
    throw new InputError('The matrix and the point are so large that their product overflows.');
  return { A, b, planted: undefined };
}

const awkward = (name: string, matrix: string, problem = ID) => ({ name, dataset: `awkward:${matrix}`, problem });

export const problemClass: ProblemClass = {
  id: ID,
  title: 'Nearest points in cones',
  description:
    'Find the point of a cone that is nearest to q. The objective is the distance. A cone of generators, the columns of ' +
    'Q, is non-negative least squares: the weights are clipped at zero and judged by w = Q^T (Q lambda - q), and must ' +
    'not have been far below zero. A cone of inequalities is judged as a convex quadratic program, with multipliers.',
  certificate: String.raw`\max\left(\max_j \frac{-\lambda_j \|Q_j\|}{\|q\|},\; \max_j \frac{-w_j}{\|Q_j\| \|q\|},\; \frac{|\lambda^\top w|}{\|q\|^2}\right)`,
  version: 1,
  stopRules: ['residual'],
  conformance: [
    { ...awkward('square, sparse', 'shape=square'), isPlain: true },
    { ...awkward('tall, dense', 'dense=true'), isPlain: true },
    { name: 'uniform', dataset: 'uniform-cone:n=7', problem: ID },
    awkward('more generators than dimensions', 'shape=wide'),
    awkward('a zero generator', 'flaw=zero-lines'),
    awkward('dependent generators', 'shape=square,flaw=rank-deficient'),
    awkward('q = 0', 'shape=square', `${ID}:rhs=zero`),
    awkward('huge', 'flaw=huge'),
    awkward('tiny', 'flaw=tiny'),
    awkward('inequalities', 'shape=square', 'cone-inequalities'),
    awkward('repeated inequalities', 'flaw=duplicates', 'cone-inequalities'),
  ],
  problems: [
    {
      id: ID,
      description: 'min |q - Q lambda| over lambda >= 0, where the matrix is Q.',
      options: OPTIONS,
      suits: (data) => data.kind === 'matrix',
      build: (data, options, random) => generatorInstance(coneOf(data, options, random, 'rows')),
    },
    {
      id: 'cone-inequalities',
      description: 'min |q - x| over A x >= 0, where q has an entry for each column of the matrix A.',
      options: OPTIONS,
      build: (data, options, random) => inequalityInstance(coneOf(data, options, random, 'cols')),
    },
  ],
};
