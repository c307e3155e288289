import { type DataFile, InputError, requireKind } from '@solverbench/formats';
import {
  buildInstance,
  dataDigest,
  generate,
  type Instance,
  inferProblem,
  type Options,
  type ProblemData,
  resolveOptions,
  resolveProblem,
  resolveRecipe,
} from '@solverbench/problems';
import type { CellOutcome, CellSpec, DataSource } from './cell.ts';
import { CELL_DEFAULTS, type CellRequest, cellSpec } from './cell-spec.ts';
import type { LoadedModule } from './module.ts';
import { type RunOptions, runCell } from './run-cell.ts';

export interface SolveRequest extends Omit<CellRequest, 'data' | 'problem'>, RunOptions {
  readonly module: LoadedModule;
  /** Data, or a recipe such as `gaussian:m=500,n=50`. */
  readonly dataset: ProblemData | string;
  /** `NAME[:KEY=VALUE,...]`. Without it, the problem is inferred from the data and the method. */
  readonly problem?: string;
  readonly transpose?: boolean;
  readonly rhs?: Float64Array;
}

export interface SolveOutcome extends CellOutcome {
  readonly spec: CellSpec;
  readonly instance: Instance;
}

function resolveData({ dataset, rhs, seed = CELL_DEFAULTS.seed }: SolveRequest): {
  data: ProblemData;
  source: DataSource;
} {
  const recipe = typeof dataset === 'string' ? resolveRecipe(dataset) : undefined;
  const given = recipe ? generate(recipe, seed) : (dataset as ProblemData);
  if (recipe && !rhs) return { data: given, source: { kind: 'recipe', recipe } };
  if (rhs && !rhs.every(Number.isFinite))
    throw new InputError('The right-hand side has an entry that is not a finite number.');
  const data = rhs ? { ...requireKind(given, 'matrix', 'A right-hand side'), rightHandSides: [rhs] } : given;
  return { data, source: { kind: 'stored', digest: dataDigest(data as DataFile) } };
}

/** Only these may reach the problem: a method's defaults must not change what it is asked to solve. */
function changedParameters({ method, parameters = {} }: SolveRequest): Options {
  const values = resolveOptions(method.id, method.parameters, parameters);
  const changed = method.parameters.filter((spec) => values[spec.name] !== spec.default);
  return Object.fromEntries(changed.map(({ name }) => [name, values[name]]));
}

/** Makes one cell from data in memory and runs it. It gives the result that a run gives for the same cell. */
export async function solve(request: SolveRequest): Promise<SolveOutcome> {
  const { method, module, tolerance = CELL_DEFAULTS.tolerance } = request;
  const { data, source } = resolveData(request);
  const options: Options = { ...(request.transpose && { transpose: true }), ...(request.rhs && { rhs: 'stored' }) };
  const changed = changedParameters(request);
  const problem = request.problem
    ? resolveProblem(request.problem, options, changed)
    : inferProblem(data, method.classes, options, tolerance, changed);
  if (request.rhs && problem.options.rhs !== 'stored') {
    throw new InputError(`A right-hand side was given, but the problem asks for rhs=${problem.options.rhs}.`);
  }
  const spec = cellSpec({ ...request, data: source, problem });
  const instance = buildInstance(data, problem, spec.seed);
  return { ...(await runCell(spec, module, instance, request)), spec, instance };
}
