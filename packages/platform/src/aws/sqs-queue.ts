import { setTimeout as sleep } from 'node:timers/promises';
import { SendMessageBatchCommand, SQSClient } from '@aws-sdk/client-sqs';
import type { Queue } from '../ports.ts';

const BATCH_MESSAGES = 10;
/** SQS's limit on one message, and on the sum of a batch. */
const BATCH_BYTES = 2 ** 20;
const PARALLEL_BATCHES = 16;
const ATTEMPTS = 5;

export interface SqsQueueOptions {
  readonly url: string;
  /** @default a client set up from the environment */
  readonly client?: SQSClient;
}

/** Sends messages to an SQS queue as JSON. */
export class SqsQueue<T> implements Queue<T> {
  readonly #url: string;
  readonly #client: SQSClient;

  constructor({ url, client }: SqsQueueOptions) {
    this.#url = url;
    this.#client = client ?? new SQSClient({ useQueueUrlAsEndpoint: false });
  }

  async send(messages: readonly T[]): Promise<void> {
    const batches = toBatches(messages.map((message) => JSON.stringify(message))).values();
    const sender = async (): Promise<void> => {
      for (const batch of batches) await this.#sendBatch(batch);
    };
    // All senders end before this does: Lambda would freeze one that outlived its invocation.
    const outcomes = await Promise.allSettled(Array.from({ length: PARALLEL_BATCHES }, sender));
    for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
  }

  /** SQS answers 200 even when it refuses some entries, so the SDK does not retry those. */
  async #sendBatch(bodies: readonly string[]): Promise<void> {
    let entries = bodies.map((MessageBody, index) => ({ Id: `${index}`, MessageBody }));
    for (let attempt = 1; ; attempt++) {
      const command = new SendMessageBatchCommand({ QueueUrl: this.#url, Entries: entries });
      const { Failed: failed = [] } = await this.#client.send(command);
      if (failed.length === 0) return;
      const final = attempt === ATTEMPTS ? failed[0] : failed.find(({ SenderFault }) => SenderFault);
      if (final) throw new Error(`SQS refused a message for ${this.#url}: ${final.Message ?? final.Code}`);
      entries = entries.filter((entry) => failed.some(({ Id }) => Id === entry.Id));
      await sleep(50 * 2 ** attempt * Math.random());
    }
  }
}

function toBatches(bodies: readonly string[]): string[][] {
  const batches: string[][] = [];
  let room = 0;
  for (const body of bodies) {
    const bytes = Buffer.byteLength(body);
    if (bytes > BATCH_BYTES) throw new Error(`A message of ${bytes} bytes is over SQS's limit of ${BATCH_BYTES}.`);
    if (bytes > room || batches[batches.length - 1].length === BATCH_MESSAGES) {
      batches.push([]);
      room = BATCH_BYTES;
    }
    batches[batches.length - 1].push(body);
    room -= bytes;
  }
  return batches;
}
