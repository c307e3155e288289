import { InputError, requireKind } from '@solverbench/formats';
import { budgetForSize, matrixFields } from '../../fields.ts';
import { norm } from '../../linear/algebra.ts';
import { countPositive, requiringSigns } from '../../nonnegative/optimality.ts';
import { obstacleOf, standardForm } from '../../nonnegative/standard-form.ts';
import type { Instance, Options, ProblemClass, ProblemData } from '../../types.ts';
import { type Conditions, conditionsOf } from './judge.ts';
import { referenceSolution } from './reference.ts';

const ID = 'equality-nonnegative-qp';

function build(data: ProblemData, options: Options): Instance {
  const form = standardForm(requireKind(data, 'program', ID), ID);
  const { Q, c, A, b } = form;
  if (A.rows === 0) throw new InputError(`${ID} needs an equality, and this program has none. Try nonnegative-qp.`);
  const conditions = conditionsOf(form);
  const largerOf = (first: keyof Conditions, second: keyof Conditions) =>
    requiringSigns((answer) => {
      const found = conditions(answer);
      return Math.max(found[first], found[second]);
    });
  const optimum = options.reference ? form.objective(referenceSolution(form)) : undefined;

  return {
    fields: { ...matrixFields('Q', Q), c, ...matrixFields('A', A), b, x0: new Float64Array(A.cols) },
    variables: A.cols,
    certificateLength: A.rows,
    solvableAs: [ID],
    summary: `a non-negative quadratic program with ${A.rows} equalities in ${A.cols} variables`,
    defaultBudget: budgetForSize(Q.values.length + A.values.length + A.rows + A.cols),
    measures: {
      residual: () => largerOf('infeasibility', 'optimality'),
      'absolute-residual': () => largerOf('residual', 'projectedGradient'),
    },
    report(answer) {
      const { residual, ...figures } = conditions(answer);
      const objective = form.objective(answer.x);
      const error = optimum !== undefined && {
        objectiveError: Math.abs(objective - optimum) / (Math.abs(optimum) || 1),
      };
      return {
        objective,
        figures: { ...figures, residual: residual / (norm(b) || 1), positive: countPositive(answer.x), ...error },
      };
    },
  };
}

const gaussian = (name: string, options: string) => ({
  name,
  dataset: `gaussian-equality-nqp:${options}`,
  problem: ID,
});

export const problemClass: ProblemClass = {
  id: ID,
  title: 'Non-negative quadratic programs with equalities',
  description:
    'Minimise x.Qx/2 + c.x with A x = b and x >= 0, for a positive semidefinite Q. An answer may carry the multipliers ' +
    'y, and otherwise they are fitted by least squares. The residual must also be small with the rows at unit length, ' +
    'where the norm of b is s. An answer with any negative entry is rejected.',
  certificate: String.raw`\max\left(\frac{\|Ax - b\|}{\|b\|},\; \left\|\min\left(\frac{x}{s}, \frac{Qx + c + A^\top y}{\max(\|Qx\|, \|c\|)}\right)\right\|\right), \quad x \ge 0`,
  version: 1,
  stopRules: ['residual', 'absolute-residual'],
  conformance: [
    { ...gaussian('dense', 'm=3,n=19'), isPlain: true },
    { ...gaussian('one equality', 'm=1,n=7'), isPlain: true },
    gaussian('infeasible', 'm=9,n=5'),
    gaussian('one variable', 'm=1,n=1'),
  ],
  problems: [
    {
      id: ID,
      description: 'A linear or convex quadratic program whose constraints are equalities and x >= 0.',
      options: [
        {
          name: 'reference',
          type: 'boolean',
          default: false,
          description: "Compute the optimum, and add the objective's relative error to the certificate.",
        },
      ],
      suits: (data) => data.kind === 'program' && data.matrix.rows > 0 && !obstacleOf(data),
      build,
    },
  ],
};
