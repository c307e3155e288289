import { S3ObjectStore, SqsQueue } from '@solverbench/platform/aws';
import type { Queue } from '@solverbench/platform/ports';

/** An environment variable that the stack sets. */
export function variable(name: string): string {
  const value = process.env[name];
  if (!value) throw new Error(`${name} is not set: the stack does not give this function access to it.`);
  return value;
}

export const dataStore = (): S3ObjectStore => new S3ObjectStore({ bucket: variable('SOLVERBENCH_BUCKET') });

/** A queue by its id in the stack. Its URL is read on first use, as a function knows only the queues it may send to. */
export function queue<T>(id: string): Queue<T> {
  let opened: Queue<T> | undefined;
  return {
    async send(messages) {
      if (messages.length === 0) return;
      opened ??= new SqsQueue({ url: variable(`SOLVERBENCH_${id.toUpperCase()}_QUEUE`) });
      await opened.send(messages);
    },
  };
}
