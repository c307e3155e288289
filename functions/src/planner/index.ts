import { planRun } from '@solverbench/platform';
import { requestSweep } from '@solverbench/platform/aws';
import { awsPlatform } from '../common/platform.ts';
import { eachMessage } from '../common/sqs-handler.ts';

const platform = awsPlatform();

export const handler = eachMessage(async (message) => {
  await requestSweep(platform.objects);
  await planRun(platform, message);
});
