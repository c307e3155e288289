import { InputError } from '@solverbench/formats';
import { sql } from 'drizzle-orm';
import { Webhook } from 'standardwebhooks';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { reviewRun } from '../../packages/platform/src/regressions/review.ts';
import { measuredCell } from '../support/measured-cell.ts';
import { kernel } from '../support/methods.ts';
import { DAY_MINUTES, startWatch } from '../support/watch.ts';

const entry = 'sor <&> "mine"';
const dataset = 'poisson:n=4';
const methods = [{ method: 'sor-cyclic', name: entry }, 'dsgs'];
const suite = { name: 'watched', class: 'spd-system', methods, datasets: [dataset], seeds: [1, 2], budget: 1e7 };

/** A release in which SOR takes half steps. */
const worseKernel = structuredClone({ methods: kernel.methods });
worseKernel.methods.find(({ id }) => id === 'sor-cyclic').parameters.find(({ name }) => name === 'alpha').default = 0.5;
const worse = { ...kernel, ...worseKernel };

let watch, api;
beforeAll(async () => {
  watch = await startWatch();
  api = watch.api;
});
afterAll(() => watch?.stop());
afterEach(async () => {
  for (const { id } of await api.list('/schedules')) await api.send('DELETE', `/schedules/${id}`);
  Object.assign(watch.webhook, { status: 204, requests: [] });
});

/** It starts at a midnight, so that `night` finds each tick of 03:00 in Tokyo on time. */
async function schedule(fields) {
  watch.clock.time += 86_400_000 - (watch.clock.time % 86_400_000);
  await api.send('POST', '/schedules', { id: 's', suite, cron: '0 3 * * *', timeZone: 'Asia/Tokyo', ...fields });
}

async function night(release = kernel) {
  watch.platform.kernel = release;
  await watch.pass((Date.parse((await api.get('/schedules/s')).nextAt) - watch.clock.time) / 60_000);
  return (await api.get('/schedules/s')).lastTick;
}

const regressions = () => api.list('/regressions');
const feed = async () => (await watch.app.request('/api/v1/regressions.atom')).text();

describe('a worse release', () => {
  it('goes from a tick to one stored regression and one signed alert, and is accepted', async () => {
    await schedule();
    const first = await night();
    expect(first).toMatchObject({
      dueAt: expect.stringContaining('T18:00:00'),
      review: { verdict: 'no-baseline', added: 4 },
    });
    const second = await night(worse);
    expect(second).toMatchObject({ status: 'done', review: { verdict: 'regressed', compared: 4, regressions: 2 } });
    expect(second.recheck).toEqual({ sampled: 2, equal: 2, different: 0 });
    await night(worse);

    const [old, { release }] = await Promise.all([first, second].map(({ run }) => api.get(`/runs/${run}`)));
    expect(release).toMatchObject({ node: process.versions.node, processor: expect.any(String) });
    expect(release.kernel).not.toBe(old.release.kernel);
    const [{ alert, ...found }, ...more] = await regressions();
    expect(found).toMatchObject({
      entry,
      dataset,
      metric: 'work',
      seeds: [1, 2],
      drift: false,
      run: second.run,
      release,
    });
    expect([more, alert]).toEqual([[], { status: 'delivered', attempts: 1, error: null }]);
    const { requests, secret } = watch.webhook;
    expect(requests.map(({ body, headers }) => new Webhook(secret).verify(body, headers).data)).toEqual([found]);
    expect((await feed()).match(/<title>.* on /g)).toEqual(['<title>sor &lt;&amp;&gt; &quot;mine&quot; on ']);

    const path = `/regressions/${found.id}/acceptance`;
    await expect(api.send('POST', path, { note: ' ' })).rejects.toThrow('note');
    await expect(api.withToken('unknown').send('POST', path, { note: 'x' })).rejects.toThrow('unknown');
    await api.send('POST', path, { note: 'safer' });
    expect((await night(worse)).review.verdict).toBe('passed');
    expect(await regressions()).toMatchObject([{ status: 'accepted', note: 'safer', acceptedBy: 'operator' }]);
    const history = await api.list(`/history?${new URLSearchParams({ entry, dataset })}`);
    expect(history.filter(({ metric, seed }) => metric === 'work' && seed === found.seed)).toMatchObject([
      { kind: 'accepted', note: 'safer' },
      { kind: 'regression', release, before: found.before, after: found.after },
      { kind: 'added', release: old.release, after: found.before },
    ]);
  });

  it('has its alert retried across a fix, and given up after a day', async () => {
    await schedule({ recheck: 0 });
    await night();
    watch.webhook.status = 503;
    await night(worse);
    await watch.pass(1);
    expect(await regressions()).toMatchObject([
      { alert: { status: 'pending', attempts: 1, error: expect.stringContaining('503') } },
    ]);
    watch.webhook.status = 204;
    await night();
    expect(await regressions()).toMatchObject([{ status: 'fixed', alert: { status: 'delivered', attempts: 2 } }]);

    watch.webhook.status = 503;
    await night(worse);
    await api.send('PATCH', '/schedules/s', { paused: true });
    for (let k = 0; k < 10; k++) await watch.pass(DAY_MINUTES / 2);
    expect((await regressions())[0]).toMatchObject({ status: 'open', alert: { status: 'failed', attempts: 8 } });
    expect(watch.webhook.requests).toHaveLength(10);
  });

  it('can be run again after its build is gone, and leaves the board alone', async () => {
    await schedule();
    const [old, newest] = [await night(worse), await night()];
    const { release } = await api.get(`/runs/${old.run}`);
    watch.platform.kernel = { ...kernel, methods: [], module: () => undefined };
    const { id } = await api.send('POST', `/releases/${release.kernel.slice(0, 8)}/runs`, {
      suite: { ...suite, seeds: [1, 9] },
    });
    await watch.pass(0);
    watch.platform.kernel = kernel;
    expect(await api.get(`/runs/${id}`)).toMatchObject({ computed: 2, cached: 2, release });
    expect(await api.get(`/runs/${id}/comparison?base=${old.run}`)).toMatchObject({
      compared: 2,
      notices: [],
      verdict: 'passed',
    });
    expect((await api.get('/boards/watched')).run).toBe(newest.run);
  });
});

describe('a schedule', () => {
  it('starts one run for a tick that comes twice, and shows the ticks that it missed', async () => {
    await schedule();
    const runs = (await api.list('/runs')).length;
    watch.clock.time += 60_000 * (2 * DAY_MINUTES + 18 * 60 + 30);
    expect((await api.get('/schedules/s')).overdue).toBe(true);
    await Promise.all([watch.beat(), watch.beat()]);
    await watch.pass(0);
    await watch.pass(DAY_MINUTES + 120);
    const statuses = (await api.list('/schedules/s/ticks')).map(({ status }) => status);
    expect(statuses).toEqual(['missed', 'done', 'missed', 'missed']);
    expect(await api.list('/runs')).toHaveLength(runs + 1);
  });

  it('records a suite that can no longer be run', async () => {
    await schedule();
    const tick = await night({ ...kernel, methods: kernel.methods.filter(({ id }) => id !== 'dsgs') });
    watch.platform.kernel = kernel;
    expect(tick).toMatchObject({ status: 'failed', run: null, reason: expect.stringContaining('dsgs') });
  });

  it('is refused with an unknown suite or a name that is taken', async () => {
    await expect(schedule({ suite: 'nothing' })).rejects.toThrow(InputError);
    await schedule();
    await expect(schedule()).rejects.toThrow('already');
  });

  it('raises an alert when a recomputed cell differs from its cached result', async () => {
    await schedule({ suite: { ...suite, methods: ['dsgs'], seeds: [77] } });
    const { run } = await night();
    await api.send('DELETE', '/schedules/s');
    const [{ key, digest }] = await api.list(`/runs/${run}/cells`);
    await watch.platform.db.execute(sql`update results set digest = 'other' where key = ${key}`);
    await schedule({ suite: { ...suite, methods: ['dsgs'], seeds: [77] } });
    expect(await night()).toMatchObject({ recheck: { sampled: 1, different: 1 }, review: { verdict: 'regressed' } });
    await night();
    expect(await regressions()).toMatchObject([
      { metric: 'determinism', before: 'other', after: digest, status: 'open' },
    ]);
    expect(watch.webhook.requests).toHaveLength(1);
  });
});

describe('the baseline', () => {
  async function review(...runs) {
    await schedule();
    for (const [at, changes] of runs.entries()) {
      const cells = changes ? [measuredCell(changes)] : [];
      await reviewRun(watch.platform, { id: 's', threshold: 0.02 }, { id: `run-${at}`, release: null }, cells);
    }
    return regressions();
  }

  it('catches slow drift', async () => {
    const found = await review({}, { work: 1015 }, { work: 1030 }, { work: 1045 });
    expect(found).toMatchObject([{ before: 1000, after: 1045, drift: true, run: 'run-2' }]);
  });

  it('follows an improvement, so that losing it is a regression', async () => {
    expect(await review({}, { work: 500 }, { work: 900 })).toMatchObject([{ before: 500, after: 900, drift: false }]);
  });

  it('outlasts a failed cell and a missing one', async () => {
    const found = await review({}, null, { work: 2000 }, { status: 'failed' });
    expect(found).toMatchObject([{ before: 1000, after: 2000, status: 'open' }]);
  });

  it('starts afresh at another tolerance', async () => {
    const found = await review({}, { work: 2000 }, { work: 3000, tolerance: 0 }, { work: 3010, tolerance: 0 });
    expect(found).toMatchObject([{ status: 'obsolete' }]);
  });
});
