import { InputError } from '@solverbench/formats';
import { budgetForSize } from '../fields.ts';
import { axpby, maxAbs } from '../linear/algebra.ts';
import type { Instance, Measure, Report } from '../types.ts';
import { infeasibility, kktViolation, project } from './feasible-set.ts';
import { type Evaluator, evaluatorOf, objectiveFields } from './objective.ts';
import type { SinglyConstrainedData } from './program.ts';

/** An answer further outside the feasible set than this fails at any tolerance below 1. */
export const FEASIBLE = 1e-7;

/** What a problem adds to the report, given x and f(x). */
type Describe = (x: Float64Array, value: number) => Partial<Report>;

export function singlyConstrainedInstance(data: SinglyConstrainedData, what: string, describe?: Describe): Instance {
  const { objective, a, b, lower, upper, start } = data;
  const n = a.length;
  const parts = objectiveFields(objective);
  const size = Object.values(parts).reduce((sum, part) => sum + (part instanceof Float64Array ? part.length : 0), n);
  const g = new Float64Array(n);
  const evaluate: Evaluator = evaluatorOf(objective);
  if (!Number.isFinite(evaluate(start, g) + maxAbs(g))) throw new InputError('The objective overflows at the start.');

  const measureBy = (stationarity: (x: Float64Array) => number): Measure => {
    return ({ x }) => {
      const outside = infeasibility(data, x);
      evaluate(x, g);
      return Math.max(stationarity(x), outside > FEASIBLE ? 1 + outside : outside);
    };
  };
  const projectedStep = (x: Float64Array) => maxAbs(axpby(-1, x, 1, project(data, axpby(1, x, -1, g))));
  return {
    fields: { ...parts, a, b: Float64Array.of(b), lower, upper, x0: start },
    variables: n,
    solvableAs: ['singly-constrained'],
    summary: `${what} in ${n} variables with one equality and bounds`,
    // A product with a kernel matrix reads far more numbers than its samples hold.
    defaultBudget: budgetForSize(size + (objective.form === 'gaussian' ? (n * n) / 10 : 0)),
    measures: {
      residual: () => measureBy((x) => kktViolation(data, x, g)),
      'projected-gradient': () => measureBy(projectedStep),
    },
    report({ x }) {
      const value = evaluate(x, g);
      const own = describe?.(x, value);
      const figures = {
        violation: kktViolation(data, x, g),
        infeasibility: infeasibility(data, x),
        variablesAtBounds: x.filter((entry, i) => entry <= lower[i] || entry >= upper[i]).length,
      };
      return { objective: own?.objective ?? value, figures: { ...figures, ...own?.figures } };
    },
  };
}
