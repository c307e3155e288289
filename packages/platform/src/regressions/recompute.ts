import { encodeDocument } from '../documents.ts';
import type { CellJob, ResultSummary } from '../messages.ts';
import { objectKeys } from '../object-keys.ts';
import { summarizeResult } from '../results.ts';
import type { CellWorker } from '../worker/work-on-cells.ts';

export type Recomputed = ResultSummary | { readonly fault: string };

/** Computes cells although they have results, and leaves the figures apart from those, for the run's review. */
export async function recomputeCells(
  { objects, runner }: CellWorker,
  run: string,
  cells: readonly CellJob[],
): Promise<void> {
  for (const cell of cells) {
    const isTimed = false;
    const attempt = await runner.run(cell.spec, objects, undefined, isTimed);
    const recomputed: Recomputed = 'fault' in attempt ? attempt : summarizeResult(cell, attempt.result, null);
    await objects.putIfAbsent(objectKeys.recheck(run, cell.key), encodeDocument(recomputed));
  }
}
