import type { Comparison } from '@solverbench/analysis';
import type { Page, Run, Tick } from '@solverbench/platform';
import type { Api } from '../client/api.ts';
import { followRun } from '../client/runs.ts';
import { EXIT } from '../exit-codes.ts';
import { counted } from './columns.ts';
import { formatReport } from './report.ts';

interface ReviewedRun extends Tick {
  readonly comparison: Comparison;
}

/** Fires a schedule, after any run of it that is under way, and waits for the review. It sets the exit code. */
export async function runSchedule(api: Api, path: string): Promise<ReviewedRun> {
  await api.poll<Page<Tick>>(`${path}/ticks`, ({ items }) => items.every(({ status }) => status !== 'running'));
  const { sequence, run } = await api.send<Tick>('POST', `${path}/ticks`);
  await followRun(api, await api.get<Run>(`/runs/${run}`));
  const isOver = ({ items }: Page<Tick>) => !['running', 'rechecking'].includes(items[0].status);
  const [tick] = (await api.poll(`${path}/ticks?limit=1&after=${sequence + 1}`, isOver)).items;
  if (tick.review?.verdict === 'regressed' || tick.review?.verdict === 'incomplete') process.exitCode = EXIT.badOutcome;
  return { ...tick, comparison: await api.get(`/runs/${run}/comparison`) };
}

export function printReviewedRun({ run, comparison, recheck }: ReviewedRun): void {
  if (comparison.verdict !== 'no-baseline') console.log(formatReport(comparison, 'plain'));
  else
    console.log('There was no baseline to compare with, so this is not a pass. This run is the baseline from now on.');
  if (recheck) {
    const broken = recheck.different > 0 ? `, and ${recheck.different} DIFFERENT: determinism is broken` : '';
    console.log(
      `Of ${counted(recheck.sampled, 'cached cell')} to recompute, ${recheck.equal} came out equal${broken}.`,
    );
  }
  console.log(`Run ${run}.`);
}
