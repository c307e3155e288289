export { type AuroraOptions, AuroraPool } from './aurora-pool.ts';
export { grantAccess } from './database-role.ts';
export { redirectIfLarge } from './large-responses.ts';
export { S3ObjectStore, type S3ObjectStoreOptions } from './s3-object-store.ts';
export { SqsQueue, type SqsQueueOptions } from './sqs-queue.ts';
export { requestSweep, sweepIfRequested } from './sweep-request.ts';
