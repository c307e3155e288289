import type { Context, SQSBatchResponse, SQSEvent } from 'aws-lambda';

export type SqsHandler = (event: SQSEvent, context: Context) => Promise<SQSBatchResponse>;

/** Handles a batch's messages in turn. One that is not JSON, or whose handling throws, is delivered again. */
export function eachMessage(handle: (message: unknown, context: Context) => Promise<unknown>): SqsHandler {
  return async ({ Records }, context) => {
    const batchItemFailures = [];
    for (const { body, messageId, attributes } of Records) {
      try {
        await handle(JSON.parse(body), context);
      } catch (error) {
        console.error(`Message ${messageId} failed on delivery ${attributes.ApproximateReceiveCount}.`, error);
        batchItemFailures.push({ itemIdentifier: messageId });
      }
    }
    return { batchItemFailures };
  };
}

/** Handles a batch at once. If that throws, it tries each message alone, so that a bad one holds up no other. */
export function wholeBatch(handle: (messages: unknown[]) => Promise<unknown>): SqsHandler {
  const singly = eachMessage((message) => handle([message]));
  return async (event, context) => {
    try {
      await handle(event.Records.map(({ body }) => JSON.parse(body)));
      return { batchItemFailures: [] };
    } catch (error) {
      console.warn(`A batch of ${event.Records.length} failed, and is tried message by message.`, error);
      return singly(event, context);
    }
  };
}
