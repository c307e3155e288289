import { expect, it } from 'vitest';
import { checkTiming, nextTick, ticksAfter } from './cron.ts';

const berlin = (cron) => ({ cron, timeZone: 'Europe/Berlin' });
const firstTicks = (timing, from, count) =>
  [...ticksAfter(timing, new Date(from)).take(count)].map((time) => time.toISOString().slice(5, 16));

it('fires once on the night that lacks its time, and once on the night that has it twice', () => {
  expect(firstTicks(berlin('30 2 * * *'), '2030-03-30T00:00Z', 3)).toEqual([
    '03-30T01:30',
    '03-31T01:00',
    '04-01T00:30',
  ]);
  expect(firstTicks(berlin('30 2 * * *'), '2030-10-26T00:00Z', 3)).toEqual([
    '10-26T00:30',
    '10-27T00:30',
    '10-28T01:30',
  ]);
});

it('never goes back in the hour that comes twice', () => {
  for (let time = Date.UTC(2030, 9, 27); time < Date.UTC(2030, 9, 27, 3); time += 7 * 60_000) {
    const wait = nextTick(berlin('*/15 * * * *'), new Date(time)) - time;
    expect(wait).toBeGreaterThan(0);
    expect(wait).toBeLessThanOrEqual(75 * 60_000);
  }
});

it.each([
  ['0 3 * *', 'UTC', 'five fields'],
  ['* * * * * *', 'UTC', 'five fields'],
  ['2031-01-01T00:00:00', 'UTC', 'five fields'],
  ['61 * * * *', 'UTC', 'minute'],
  ['0 0 30 2 *', 'UTC', 'no date fits'],
  ['@reboot', 'UTC', 'not valid'],
  ['0 3 * * *', 'Europe/Atlantis', 'no time zone'],
])('refuses %s in %s', (cron, timeZone, words) => {
  expect(() => checkTiming({ cron, timeZone }, new Date(0))).toThrow(words);
});
