import { ingest } from '@solverbench/platform';
import { awsPlatform } from '../common/platform.ts';
import { wholeBatch } from '../common/sqs-handler.ts';

const platform = awsPlatform();

export const handler = wholeBatch((messages) => ingest(platform, messages));
