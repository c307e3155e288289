import { InputError, requireKind } from '@solverbench/formats';
import type { Random } from '@solverbench/kernel';
import { budgetForSize, matrixFields } from '../../fields.ts';
import { checkGeneratedSize } from '../../generated-matrix.ts';
import { divide, norm } from '../../linear/algebra.ts';
import { orientedMatrix, SYSTEM_OPTIONS } from '../../linear/system.ts';
import { requiringSigns } from '../../nonnegative/optimality.ts';
import { sizeOption } from '../../options.ts';
import type { Instance, Options, ProblemClass, ProblemData } from '../../types.ts';
import { FactorJudge } from './judge.ts';

const USUAL_RANK = 10;

/** Entries max(0, normal). A column that would be all zero, and could never move, gets one entry. */
function drawFactor(rows: number, rank: number, random: Random): Float64Array {
  const factor = random.normals(rows * rank).map((value) => Math.max(value, 0));
  for (let j = 0; j < rank; j++) {
    let i = 0;
    while (i < rows && factor[i * rank + j] === 0) i++;
    if (i === rows) factor[random.below(rows) * rank + j] = 1;
  }
  return factor;
}

function build(data: ProblemData, options: Options, random: Random): Instance {
  const source = requireKind(data, 'matrix', 'nmf');
  const M = orientedMatrix(source, options);
  const { rows, cols } = M;
  const rank = Number(options.rank) || Math.min(source.rank ?? USUAL_RANK, rows, cols);
  if (rank > Math.min(rows, cols)) {
    throw new InputError(`rank must be at most ${Math.min(rows, cols)} for a ${rows} x ${cols} matrix, not ${rank}.`);
  }
  checkGeneratedSize('The factors', (rows + cols) * rank);
  const size = norm(M.values) || 1;
  if (!Number.isFinite(size)) throw new InputError('The norm of the matrix overflows.');

  const judge = new FactorJudge(M, rank);
  const x0 = new Float64Array((rows + cols) * rank);
  x0.set(drawFactor(rows, rank, random));
  x0.set(drawFactor(cols, rank, random), rows * rank);
  divide(x0, 1 / Math.sqrt(size));
  divide(x0, Math.sqrt(judge.productNorm(x0)));

  return {
    fields: { ...matrixFields('M', M), rank: Float64Array.of(rank), x0 },
    variables: x0.length,
    solvableAs: ['nmf'],
    summary: `a non-negative factorisation of a ${rows} x ${cols} matrix at rank ${rank}`,
    defaultBudget: budgetForSize(rank * (M.values.length / 4 + x0.length)),
    measures: {
      residual: () => requiringSigns(({ x }) => judge.stationarity(x)),
      error: () => requiringSigns(({ x }) => judge.error(x)),
    },
    report({ x }) {
      const error = judge.error(x);
      return {
        objective: (error * size * (error * size)) / 2,
        figures: { error, stationarity: judge.stationarity(x) },
      };
    },
  };
}

const awkward = (name: string, matrix: string, rank: number) => ({
  name,
  dataset: `awkward:${matrix}`,
  problem: `nmf:rank=${rank}`,
});

export const problemClass: ProblemClass = {
  id: 'nmf',
  title: 'Non-negative matrix factorisation',
  description:
    'Minimise |X Y^T - M|^2 / 2 over X >= 0 and Y >= 0 with r columns. The answer is X and then Y, each by rows. The ' +
    'problem is not convex, so the certificate shows only that they are stationary, with G the gradient in X and the ' +
    'same terms for Y; the rule `error` asks for a small |X Y^T - M| / |M| instead.',
  certificate: String.raw`\Big(\sum_j \|\min(\|Y_j\|^2 X_j,\, G_j)\|^2 / \|Y_j\|^2 + \dots\Big)^{1/2} / \|M\|_F`,
  version: 1,
  stopRules: ['residual', 'error'],
  conformance: [
    { name: 'an exact product', dataset: 'synthetic-nmf:m=19,n=13,r=5', problem: 'nmf', isPlain: true },
    { ...awkward('both signs, sparse', 'shape=tall', 2), isPlain: true },
    { name: 'too high a rank', dataset: 'synthetic-nmf:m=9,n=7,r=1', problem: 'nmf:rank=3' },
    awkward('zero lines', 'flaw=zero-lines,dense=true', 1),
    awkward('one entry', 'flaw=single', 1),
    awkward('huge', 'flaw=huge', 2),
    awkward('tiny', 'flaw=tiny', 2),
    awkward('a zero matrix', 'flaw=zero', 2),
  ],
  problems: [
    {
      id: 'nmf',
      description: 'Factors of a matrix, from a start of max(0, normal) entries scaled so that |X Y^T| = |M|.',
      options: [
        sizeOption('rank', 0, `Columns of each factor. 0 takes a generator's own rank, or else ${USUAL_RANK}.`, 0),
        ...SYSTEM_OPTIONS.filter(({ name }) => name === 'transpose'),
      ],
      suits: (data) => data.kind === 'matrix',
      build,
    },
  ],
};
