import { advanceSubmission } from '@solverbench/platform';
import { requestSweep } from '@solverbench/platform/aws';
import { awsPlatform } from '../shared/platform.ts';
import { eachMessage } from '../shared/sqs-handler.ts';

const platform = awsPlatform();

export const handler = eachMessage(async (message) => {
  await requestSweep(platform.objects);
  await advanceSubmission(platform, message);
});
