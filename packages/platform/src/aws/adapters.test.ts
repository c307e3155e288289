import { randomUUID } from 'node:crypto';
import { CreateBucketCommand, S3Client, S3ServiceException } from '@aws-sdk/client-s3';
import { CreateQueueCommand, SQSClient } from '@aws-sdk/client-sqs';
import { buildApp } from 'fauxqs';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { receive } from '../../../../test/support/aws-queues.ts';
import { describeObjectStore, describeQueue } from '../../../../test/support/port-conformance.ts';
import { requestSweep, S3ObjectStore, SqsQueue, sweepIfRequested } from './index.ts';

const services = buildApp({ logger: false });
const bucket = 'objects';
const bytes = new Uint8Array([1, 2, 3]);

beforeAll(async () => {
  vi.stubEnv('AWS_ENDPOINT_URL', await services.listen({ port: 0, host: '127.0.0.1' }));
  await new S3Client({ forcePathStyle: true }).send(new CreateBucketCommand({ Bucket: bucket }));
});
afterAll(() => services.close());

/** Lets `around(input, send)` change a client's requests or fake its answers. */
function intercepted(client, around) {
  const middleware = (next) => (args) => around(args.input, (input = args.input) => next({ ...args, input }));
  client.middlewareStack.add(middleware, { step: 'initialize' });
  return client;
}

const storeWith = (around) =>
  new S3ObjectStore({ bucket, client: intercepted(new S3Client({ forcePathStyle: true }), around) });
const s3Error = (name, httpStatusCode) =>
  new S3ServiceException({ name, message: name, $metadata: { httpStatusCode } });

async function openQueue(client) {
  const sqs = new SQSClient({ useQueueUrlAsEndpoint: false });
  const { QueueUrl: url } = await sqs.send(new CreateQueueCommand({ QueueName: randomUUID() }));
  return {
    queue: new SqsQueue({ url, client }),
    receive: async () => (await receive(sqs, url, Infinity)).map(({ Body }) => JSON.parse(Body)),
  };
}

describeObjectStore('S3ObjectStore', () => new S3ObjectStore({ bucket }));
describeQueue('SqsQueue', openQueue);

describe('S3ObjectStore', () => {
  it('lists past the first page', async () => {
    const store = storeWith((input, send) => send({ ...input, MaxKeys: 2 }));
    const keys = [1, 2, 3, 4, 5].map((index) => `pages/${index}`);
    for (const key of keys) await store.put(key, bytes);
    expect(await store.list('pages/')).toEqual(keys);
  });

  it('tries a conditional write again after a conflict', async () => {
    let conflicts = 2;
    const store = storeWith((_, send) =>
      conflicts-- > 0 ? Promise.reject(s3Error('ConditionalRequestConflict', 409)) : send(),
    );
    expect(await store.putIfAbsent('conflict', bytes)).toBe(true);
    expect(await store.get('conflict')).toEqual(bytes);
  });

  it('does not take a refusal or a missing bucket for a missing object', async () => {
    const refusing = storeWith(() => Promise.reject(s3Error('AccessDenied', 403)));
    for (const call of ['get', 'has', 'putIfAbsent'])
      await expect(refusing[call]('a', bytes)).rejects.toThrow('AccessDenied');
    await expect(new S3ObjectStore({ bucket: 'missing' }).get('a')).rejects.toMatchObject({ name: 'NoSuchBucket' });
  });
});

describe('SqsQueue', () => {
  const refusingFirstEntry = (times, SenderFault) =>
    intercepted(new SQSClient({ useQueueUrlAsEndpoint: false }), async (input, send) => {
      if (times-- <= 0) return send();
      const [first, ...Entries] = input.Entries;
      if (Entries.length > 0) await send({ ...input, Entries });
      return { output: { Failed: [{ Id: first.Id, Code: 'Refused', SenderFault }] } };
    });

  it('sends again only the entries that failed', async () => {
    const { queue, receive } = await openQueue(refusingFirstEntry(2, false));
    await queue.send([1, 2, 3]);
    expect((await receive()).sort()).toEqual([1, 2, 3]);
  });

  it.each([
    ['at once when the fault is ours', 1, true],
    ['in the end when an entry keeps failing', Infinity, false],
  ])('throws %s', async (_, times, senderFault) => {
    const { queue } = await openQueue(refusingFirstEntry(times, senderFault));
    await expect(queue.send([1, 2])).rejects.toThrow('Refused');
  });

  it('sends nothing when one message is too large', async () => {
    const { queue, receive } = await openQueue();
    await expect(queue.send(['small', 'x'.repeat(2 ** 20)])).rejects.toThrow("over SQS's limit");
    expect(await receive()).toEqual([]);
  });
});

describe('sweepIfRequested', () => {
  async function sweepsAfterRequest(...outcomes) {
    const objects = new S3ObjectStore({ bucket });
    await requestSweep(objects);
    const sweep = vi.fn(async () => (await outcomes.shift()?.(objects)) ?? 0);
    for (let tick = 0; tick < 4; tick++) await sweepIfRequested(objects, sweep).catch(() => {});
    return sweep.mock.calls.length;
  }

  it('stops once no run is open', async () =>
    expect(
      await sweepsAfterRequest(
        () => 2,
        () => 1,
      ),
    ).toBe(3));
  it('goes on after a failure', async () =>
    expect(await sweepsAfterRequest(() => Promise.reject(new Error()))).toBe(2));
  it('keeps a request made during a sweep', async () => expect(await sweepsAfterRequest(requestSweep)).toBe(2));
});
