import { ingest } from '@solverbench/platform';
import { awsPlatform } from '../shared/platform.ts';
import { wholeBatch } from '../shared/sqs-handler.ts';

const platform = awsPlatform();

export const handler = wholeBatch((messages) => ingest(platform, messages));
