import { failCells, failSubmission } from '@solverbench/platform';
import type { SQSEvent } from 'aws-lambda';
import { awsPlatform } from '../common/platform.ts';

const LOGGED_CHARACTERS = 2000;

const platform = awsPlatform();

export async function handler({ Records }: SQSEvent): Promise<void> {
  for (const { body, eventSourceARN } of Records) {
    console.error(`Dead letter in ${eventSourceARN}: ${body.slice(0, LOGGED_CHARACTERS)}`);
    for (const fail of [failCells, failSubmission]) await fail(platform, parsedOrText(body));
  }
}

/** A dead letter has nowhere further to go, so one that is not JSON must not fail for ever. */
function parsedOrText(body: string): unknown {
  try {
    return JSON.parse(body);
  } catch {
    return body;
  }
}
