import { createHmac } from 'node:crypto';
import { expect, it, onTestFinished } from 'vitest';
import { useScratch } from '../../../../test/support/platform.ts';
import { startWebhook } from '../../../../test/support/watch.ts';
import { FolderStore } from '../../../cli/src/local/folder-store.ts';
import { deliverAlert, readReceipt } from './deliver.ts';
import { configuredWebhooks } from './webhook.ts';

const scratch = useScratch();
const secret = 'a plain secret, not base64';
const configure = (url, key) => configuredWebhooks({ SOLVERBENCH_WEBHOOK_URL: url, SOLVERBENCH_WEBHOOK_SECRET: key });

it('is none by default, and is never unsigned', () => {
  expect(configuredWebhooks({})).toEqual([]);
  expect(() => configure('http://127.0.0.1:9/')).toThrow('SOLVERBENCH_WEBHOOK_SECRET');
  expect(() => configure('127.0.0.1:9', secret)).toThrow('https://');
});

it('is tried again without a second alert to the other channel', async () => {
  const webhook = await startWebhook();
  onTestFinished(webhook.stop);
  const others = [];
  const other = { name: 'other', send: async (alert) => others.push(alert) };
  const channels = [other, ...configure(webhook.environment.SOLVERBENCH_WEBHOOK_URL, secret)];
  const objects = new FolderStore(scratch());
  const deliver = () => deliverAlert(objects, channels, { version: 1, type: 'alert', alert: { id: 'a', text: 'é' } });
  webhook.status = 302;
  await deliver();
  expect(await readReceipt(objects, 'a')).toEqual({ delivered: ['other'], error: 'webhook: the answer was 302' });
  webhook.status = 200;
  await deliver();
  await deliver();
  expect([others.length, webhook.requests.length]).toEqual([1, 2]);
  const { headers, body } = webhook.requests[1];
  const signature = createHmac('sha256', secret).update(`a.${headers['webhook-timestamp']}.${body}`).digest('base64');
  expect(headers['webhook-signature']).toBe(`v1,${signature}`);
});
