import { sweepRuns, sweepSubmissions } from '@solverbench/platform';
import { requestSweep, sweepIfRequested } from '@solverbench/platform/aws';
import { awsPlatform } from '../common/platform.ts';

const platform = awsPlatform();

export interface SweepEvent {
  /** Look in the database even if no run is known to be open. */
  readonly always?: boolean;
}

export async function handler({ always }: SweepEvent): Promise<void> {
  if (always) await requestSweep(platform.objects);
  await sweepIfRequested(
    platform.objects,
    async () => (await sweepRuns(platform)).open + (await sweepSubmissions(platform)),
  );
}
