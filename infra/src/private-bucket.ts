import { Duration, RemovalPolicy, aws_s3 as s3 } from 'aws-cdk-lib';
import type { Construct } from 'constructs';
import { acknowledge } from './app.ts';

export interface PrivateBucketProps {
  /**
   * How long a replaced or deleted object can still be recovered.
   * @default it cannot
   */
  readonly keepOldVersions?: Duration;
  /** @default objects are kept */
  readonly expireAfter?: Duration;
}

/** An encrypted bucket that takes only TLS, is never public, and outlives the stack. */
export function privateBucket(scope: Construct, id: string, props: PrivateBucketProps = {}): s3.Bucket {
  const bucket = new s3.Bucket(scope, id, {
    blockPublicAccess: s3.BlockPublicAccess.BLOCK_ALL,
    encryption: s3.BucketEncryption.S3_MANAGED,
    enforceSSL: true,
    removalPolicy: RemovalPolicy.RETAIN,
    versioned: props.keepOldVersions !== undefined,
    lifecycleRules: [
      {
        abortIncompleteMultipartUploadAfter: Duration.days(1),
        noncurrentVersionExpiration: props.keepOldVersions,
        expiration: props.expireAfter,
      },
    ],
  });
  acknowledge(bucket, {
    S1: "Only the stack's functions and its distribution are given access, and the API keeps an access log.",
  });
  return bucket;
}
