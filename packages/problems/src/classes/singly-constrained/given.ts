import { fromTriplets, InputError, type ProgramFile, type SamplesFile } from '@solverbench/formats';
import type { Random } from '@solverbench/kernel';
import { resolveOptions } from '../../options.ts';
import { infeasibility, project } from '../../singly/feasible-set.ts';
import { FEASIBLE, singlyConstrainedInstance } from '../../singly/instance.ts';
import { filled } from '../../singly/program.ts';
import type { Instance, Options, Problem } from '../../types.ts';
import { svmLinear, svmRbf } from './svm.ts';

const bindingRows = ({ rowLower, rowUpper }: ProgramFile): number[] =>
  [...rowLower.keys()].filter((i) => rowLower[i] > -Infinity || rowUpper[i] < Infinity);

/** Why the program is not of this class, if it is not. */
function misfit(program: ProgramFile): string | undefined {
  const rows = bindingRows(program);
  if (program.integers.length > 0) return 'it has integer variables';
  if (rows.length !== 1) return `it has ${rows.length} constraints`;
  return program.rowLower[rows[0]] === program.rowUpper[rows[0]] ? undefined : 'its constraint is an inequality';
}

function programInstance(program: ProgramFile): Instance {
  const reason = misfit(program);
  if (reason) throw new InputError(`singly-constrained needs a program with one equality and bounds, but ${reason}.`);
  const { matrix, lower, upper, hessian, constant } = program;
  const [row] = bindingRows(program);
  const n = matrix.cols;
  const a = filled(n, 0);
  for (let p = matrix.rowStart[row]; p < matrix.rowStart[row + 1]; p++) a[matrix.columns[p]] = matrix.values[p];
  const set = { a, b: program.rowLower[row], lower, upper };
  const start = project(set, filled(n, 0));
  if (!(infeasibility(set, start) <= FEASIBLE))
    throw new InputError('The program is infeasible: no point within its bounds satisfies its equality.');

  const sign = program.sense === 'max' ? -1 : 1;
  const H = hessian
    ? { ...hessian, values: hessian.values.map((value) => sign * value) }
    : fromTriplets(n, n, [], [], []);
  const objective = { form: 'explicit', H, c: program.objective.map((value) => -sign * value) } as const;
  const data = { kind: 'singly-constrained', objective, start, ...set } as const;
  return singlyConstrainedInstance(data, 'a quadratic program', (_, value) => ({ objective: sign * value + constant }));
}

function defaultMachine(data: SamplesFile, random: Random): Instance {
  const defaults = ({ id, options }: Problem): Options => resolveOptions(id, options, {});
  const problem = svmRbf.suits?.(data, defaults(svmRbf), 0) ? svmRbf : svmLinear;
  return problem.build(data, defaults(problem), random);
}

export const givenProblem: Problem = {
  id: 'singly-constrained',
  description:
    "A generator's problem as it is, or a QPS file with one equality and bounds, from the feasible point nearest to 0. " +
    'Labelled samples become svm-rbf, or svm-linear if they are too many, with its defaults.',
  options: [],
  suits: (data) => data.kind === 'singly-constrained' || (data.kind === 'program' && !misfit(data)),
  build(data, _, random) {
    if (data.kind === 'samples') return defaultMachine(data, random);
    if (data.kind === 'program') return programInstance(data);
    if (data.kind === 'singly-constrained')
      return singlyConstrainedInstance(
        data,
        data.objective.form === 'logistic' ? 'a smooth problem' : 'a quadratic program',
      );
    throw new InputError(
      'singly-constrained needs a QPS or LIBSVM file, or a generator such as slbqp-spd. For a matrix, name the problem chebyshev.',
    );
  },
};
