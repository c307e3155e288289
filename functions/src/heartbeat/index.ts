import { heartbeat, type ScheduleRequest } from '@solverbench/platform';
import type { AlertMessage } from '@solverbench/platform/alerts';
import { queue } from '../common/environment.ts';
import { awsPlatform } from '../common/platform.ts';

const platform = awsPlatform();
const alerts = queue<AlertMessage>('Alerts');

export interface HeartbeatEvent {
  /** When the beat was due, by the clock of EventBridge Scheduler. */
  readonly time?: string;
  readonly firstSchedule?: ScheduleRequest;
}

export function handler({ time, firstSchedule }: HeartbeatEvent): Promise<void> {
  // A clock that lags the scheduler's would put a tick off by a whole beat.
  const clock = { now: () => new Date(Math.max(Date.now(), Date.parse(time ?? '') || 0)) };
  return heartbeat({ ...platform, clock }, { alerts, firstSchedule });
}
