import { InputError } from '@solverbench/formats';
import { Cron } from 'croner';
import { reasonOf } from '../errors.ts';

export interface Timing {
  readonly cron: string;
  readonly timeZone: string;
}

const MINUTE = 60_000;

/** The ticks later than a time, in order. */
export function* ticksAfter({ cron, timeZone }: Timing, time: Date): Generator<Date, undefined> {
  const pattern = new Cron(cron, { timezone: timeZone });
  let last = time;
  for (let from = time, next = pattern.nextRun(from); next; next = pattern.nextRun(from)) {
    // In the hour that comes twice in autumn, a wall-clock time can lead back to its first occurrence.
    from = next > from ? next : new Date(+from + MINUTE);
    if (next <= last) continue;
    last = next;
    yield next;
  }
}

export function nextTick(timing: Timing, time: Date): Date | null {
  return ticksAfter(timing, time).next().value ?? null;
}

/** Throws an InputError unless the time zone exists and the expression will fire. */
export function checkTiming({ cron, timeZone }: Timing, now: Date): void {
  try {
    new Intl.DateTimeFormat('en-US', { timeZone });
  } catch {
    throw new InputError(`There is no time zone "${timeZone}". Give one such as UTC or Europe/Berlin.`);
  }
  const refuse = (cause: string) => new InputError(`The cron expression "${cron}" is not valid: ${cause}`);
  if (!/^(@[a-z]+|[^\s:]+(\s+[^\s:]+){4})$/i.test(cron))
    throw refuse('it takes five fields (minute, hour, day, month, weekday), as in "0 3 * * *".');
  let first: Date | null;
  try {
    first = nextTick({ cron, timeZone }, now);
  } catch (error) {
    throw refuse(reasonOf(error).replace(/^CronPattern: /, ''));
  }
  if (!first) throw refuse('no date fits it.');
}
