import { budgetForSize, matrixFields } from '../fields.ts';
import type { Instance } from '../types.ts';
import { type ConvexProgram, conditionsOf } from './judge.ts';

/** Room for the dense factorisations of an exact method, which the number of entries says nothing about. */
export function factorisationBudget(order: number): number {
  const capped = Math.min(order, 2000);
  return 30 * capped * capped * capped;
}

/** `reported` turns the minimised objective into the problem's own. */
export function convexInstance(
  program: ConvexProgram,
  about: Pick<Instance, 'solvableAs' | 'summary'>,
  reported: (objective: number, x: Float64Array) => number,
): Instance {
  const { H, C, constant: _, ...vectors } = program;
  const conditions = conditionsOf(program);
  const order = C.rows + C.cols;
  return {
    ...about,
    fields: { ...matrixFields('H', H), ...matrixFields('C', C), ...vectors },
    variables: C.cols,
    certificateLength: order,
    defaultBudget: budgetForSize(H.values.length + C.values.length + order) + factorisationBudget(order),
    measures: {
      residual: () => (answer) => {
        const { infeasibility, stationarity, gap } = conditions(answer);
        // The gap is vast wherever the objective passes through zero, which is no sign of divergence.
        return Math.max(infeasibility, stationarity, Math.min(gap, 1));
      },
    },
    report(answer) {
      const { objective, ...figures } = conditions(answer);
      return { objective: reported(objective, answer.x), figures };
    },
  };
}
