import { describeFinding } from '@solverbench/analysis';
import { z } from 'zod';
import { idSchema } from '../messages.ts';
import type { Regression } from '../regressions/read.ts';

/** What every channel is given. A receiver that sees an `id` twice has the same alert twice. */
export interface Alert {
  readonly id: string;
  readonly type: 'regression.opened';
  readonly timestamp: string;
  /** One line for people. */
  readonly text: string;
  readonly data: Omit<Regression, 'alert'>;
}

export interface AlertMessage {
  readonly version: 1;
  readonly type: 'alert';
  readonly alert: Alert;
}

export const alertMessage = z.object({
  version: z.literal(1),
  type: z.literal('alert'),
  alert: z.looseObject({ id: idSchema, text: z.string() }),
});

/** Somewhere that alerts go. `send` throws unless the alert was taken. */
export interface Channel {
  readonly name: string;
  send(alert: Alert): Promise<void>;
}

/** How far the delivery of an alert has got. */
export interface Receipt {
  /** The names of the channels that have it. */
  readonly delivered: readonly string[];
  readonly error: string | null;
}

export function describeRegression(regression: Omit<Regression, 'alert'>): string {
  const { schedule, drift, release } = regression;
  const origin = release?.commit ? `commit ${release.commit.replace(/^(\w{12})\w*/, '$1')}` : `run ${regression.run}`;
  return `${describeFinding(regression)}${drift ? ', by slow drift' : ''}. Schedule ${schedule}, first at ${origin}.`;
}

export function toAlert({ alert, ...data }: Regression): Alert {
  return { id: data.id, type: 'regression.opened', timestamp: data.openedAt, text: describeRegression(data), data };
}
