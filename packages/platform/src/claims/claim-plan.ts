import { type CellSpec, cellKey, cellSpec, type DataSource } from '@solverbench/engine';
import type { MethodInfo } from '@solverbench/kernel';
import { isRecipe, resolveProblem, resolveRecipe } from '@solverbench/problems';
import { type Claim, listClaims, type Quantity, quantitiesOf } from './claim-list.ts';
import { type Paper, type Settings, SIZES, type Size } from './paper.ts';

export interface ClaimContext {
  readonly methods: readonly MethodInfo[];
  /** The digest of a named dataset, or undefined if it is not at hand. */
  findDataset(name: string): Promise<string | undefined>;
}

export interface PlannedCell {
  readonly key: string;
  readonly spec: CellSpec;
  readonly method: string;
  readonly dataset: string;
}

export interface PlannedClaim {
  readonly claim: Claim;
  /** Set if the claim has no cells. */
  readonly omitted?: { readonly verdict: 'no-data' | 'not-run'; readonly reason: string };
  readonly cells: ReadonlyMap<Quantity, readonly PlannedCell[]>;
}

function omission(all: readonly Settings[], size: Size): PlannedClaim['omitted'] {
  const noData = all.find((settings) => settings.noData)?.noData;
  if (noData) return { verdict: 'no-data', reason: noData };
  const notRun = all.find((settings) => settings.notRun)?.notRun;
  if (notRun) return { verdict: 'not-run', reason: notRun };
  const needed = Math.max(...all.map((settings) => SIZES.indexOf(settings.size ?? 'quick')));
  return needed > SIZES.indexOf(size) ? { verdict: 'not-run', reason: `It needs --size ${SIZES[needed]}.` } : undefined;
}

function cellsOf(settings: Settings, data: DataSource, { methods }: ClaimContext): PlannedCell[] {
  const {
    dataset = '',
    problem = 'linear-system',
    seeds = 1,
    tol,
    parameters,
    stop,
    iterations,
    budget,
    budgetScale,
    memoryMiB,
  } = settings;
  const method = methods.find(({ id }) => id === settings.method);
  if (!method) throw new Error(`A claim names the unknown method ${settings.method}.`);
  const request = {
    method,
    parameters,
    data,
    problem: resolveProblem(problem),
    tolerance: tol,
    stop,
    iterations,
    budget,
    budgetScale,
    memoryMiB,
  };
  return Array.from({ length: seeds }, (_, k) => {
    const spec = cellSpec({ ...request, seed: k + 1 });
    return { key: cellKey(spec), spec, method: method.id, dataset };
  });
}

async function planClaim(claim: Claim, size: Size, context: ClaimContext): Promise<PlannedClaim> {
  const quantities = quantitiesOf(claim);
  const omitted = omission([claim.settings, ...quantities.map(({ settings }) => settings)], size);
  if (omitted) return { claim, omitted, cells: new Map() };
  const cells = new Map<Quantity, PlannedCell[]>();
  for (const quantity of quantities) {
    const { dataset = '' } = quantity.settings;
    const digest = isRecipe(dataset) ? undefined : await context.findDataset(dataset);
    if (!digest && !isRecipe(dataset)) {
      const reason = `${dataset} is not at hand: run "solverbench datasets fetch ${dataset}".`;
      return { claim, omitted: { verdict: 'no-data', reason }, cells: new Map() };
    }
    const data: DataSource = digest ? { kind: 'stored', digest } : { kind: 'recipe', recipe: resolveRecipe(dataset) };
    cells.set(quantity, cellsOf(quantity.settings, data, context));
  }
  return { claim, cells };
}

/** Turns a paper's claims into ordinary cells. */
export async function planClaims(paper: Paper, size: Size, context: ClaimContext): Promise<PlannedClaim[]> {
  const found = new Map<string, string | undefined>();
  const findDataset = async (name: string): Promise<string | undefined> => {
    if (!found.has(name)) found.set(name, await context.findDataset(name));
    return found.get(name);
  };
  const planned: PlannedClaim[] = [];
  for (const claim of listClaims(paper)) planned.push(await planClaim(claim, size, { ...context, findDataset }));
  return planned;
}

/** Each cell once, although several claims may rest on it. */
export function distinctCells(plan: readonly PlannedClaim[]): PlannedCell[] {
  const all = plan.flatMap(({ cells }) => [...cells.values()].flat());
  return [...new Map(all.map((cell) => [cell.key, cell])).values()];
}

/** The datasets that a paper needs at this size and that are not generated. */
export function namedDatasetsOf(paper: Paper, size: Size): string[] {
  const names = listClaims(paper).flatMap((claim) => {
    const all = quantitiesOf(claim).map(({ settings }) => settings);
    return omission([claim.settings, ...all], size) ? [] : all.map(({ dataset = '' }) => dataset);
  });
  return [...new Set(names)].filter((name) => !isRecipe(name));
}
