import { cellKey } from '@solverbench/engine';
import { ignoreDamage } from '../documents.ts';
import { cellsMessage, type ResultsMessage } from '../messages.ts';
import type { ObjectStore, Queues } from '../ports.ts';
import { recomputeCells } from '../regressions/recompute.ts';
import { readResult, summarizeResult, writeResult } from '../results.ts';
import type { CellRunner } from './cell-runner.ts';

/** A worker has no database. */
export interface CellWorker {
  readonly objects: ObjectStore;
  readonly results: Queues['results'];
  readonly runner: Pick<CellRunner, 'run' | 'timeoutSeconds'>;
}

/** Kept back from an invocation's time, to store the last result and report. */
const REPORTING_SECONDS = 20;

/**
 * Gives each cell of a message its result, and reports them all, also those that had one already: the earlier report
 * may have been lost. With `secondsLeft`, cells that would not get their whole time limit are handed back.
 */
export async function workOnCells(
  { objects, results, runner }: CellWorker,
  message: unknown,
  { secondsLeft = () => Infinity }: { secondsLeft?: () => number } = {},
): Promise<void> {
  const { run, cells, recheck } = cellsMessage.parse(message);
  if (recheck) return recomputeCells({ objects, results, runner }, run, cells);
  const report: ResultsMessage = { version: 1, type: 'results', run, results: [], failures: [], deferred: [] };
  let hasWorked = false;
  for (const cell of cells) {
    const { key, spec } = cell;
    if (cellKey(spec) !== key) throw new Error(`The cell ${key} does not match its key.`);
    const stored = await readResult(objects, key).catch(ignoreDamage);
    if (stored) {
      report.results.push(summarizeResult(cell, stored.result, stored.time?.seconds ?? null));
    } else if (hasWorked && secondsLeft() < runner.timeoutSeconds + REPORTING_SECONDS) {
      report.deferred.push(cell);
    } else {
      hasWorked = true;
      const attempt = await runner.run(spec, objects, undefined, !cell.untimed);
      if ('fault' in attempt) {
        report.failures.push({ key, reason: attempt.fault });
        continue;
      }
      await writeResult(objects, cell, attempt);
      report.results.push(summarizeResult(cell, attempt.result, attempt.seconds));
    }
  }
  await results.send([report]);
}
