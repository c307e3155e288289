import { join } from 'node:path';
import { installationRoot } from '@solverbench/kernel/built-in';
import type { Node } from 'constructs';

/** What an operator can set, as CDK context: `cdk deploy -c workerConcurrency=200`. */
export interface Settings {
  /** How many workers may run at once. */
  readonly workerConcurrency: number;
  /** How many workers may run submissions' cells at once, besides those. */
  readonly sandboxConcurrency: number;
  /** A worker's memory. 1,769 MiB buys one whole processor. */
  readonly workerMemoryMiB: number;
  /** The memory of the planner, API and dataset-fetch functions, which parse datasets. */
  readonly serviceMemoryMiB: number;
  /** The API's steady rate over all callers. It allows bursts of twice as many. */
  readonly apiRequestsPerSecond: number;
  /** In Aurora capacity units. At 0 the database pauses when idle. */
  readonly databaseMinCapacity: number;
  readonly databaseMaxCapacity: number;
  /** The secret in Secrets Manager, with the fields `url` and `secret`, of a webhook for alerts. Default: none. */
  readonly webhookSecretName?: string;
  /** The built site. */
  readonly siteFolder: string;
}

interface Range {
  readonly fallback: number;
  readonly least: number;
  readonly most: number;
  readonly step?: number;
}

/** Reads and checks the settings, filling in the defaults. */
export function readSettings(context: Pick<Node, 'tryGetContext'>): Settings {
  function number(name: keyof Settings, { fallback, least, most, step = 1 }: Range): number {
    const given = context.tryGetContext(name) ?? fallback;
    const value = Number(`${given}`.trim() || Number.NaN);
    if (value >= least && value <= most && value % step === 0) return value;
    const kind = step === 1 ? 'a whole number' : `a multiple of ${step}`;
    throw new Error(`The setting ${name} must be ${kind} from ${least} to ${most}, but is ${JSON.stringify(given)}.`);
  }

  const databaseMinCapacity = number('databaseMinCapacity', { fallback: 0, least: 0, most: 256, step: 0.5 });
  const leastMaximum = Math.max(1, databaseMinCapacity);
  return {
    // New accounts are limited to 3,008 MiB.
    workerMemoryMiB: number('workerMemoryMiB', { fallback: 3008, least: 1024, most: 10_240 }),
    workerConcurrency: number('workerConcurrency', { fallback: 100, least: 2, most: 1000 }),
    sandboxConcurrency: number('sandboxConcurrency', { fallback: 20, least: 2, most: 1000 }),
    serviceMemoryMiB: number('serviceMemoryMiB', { fallback: 1769, least: 512, most: 10_240 }),
    apiRequestsPerSecond: number('apiRequestsPerSecond', { fallback: 100, least: 1, most: 2500 }),
    databaseMinCapacity,
    databaseMaxCapacity: number('databaseMaxCapacity', {
      fallback: Math.max(4, leastMaximum),
      least: leastMaximum,
      most: 256,
      step: 0.5,
    }),
    webhookSecretName: context.tryGetContext('webhookSecretName'),
    siteFolder: context.tryGetContext('siteFolder') ?? join(installationRoot(), 'dist', 'web'),
  };
}
