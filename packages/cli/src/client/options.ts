import { type Command, InvalidArgumentError, Option } from 'commander';
import { parseNumber } from '../arguments.ts';

export const DEFAULT_PORT = 8787;

export interface ServerOptions {
  readonly server?: string;
  readonly token?: string;
}

export interface WorkerOptions {
  readonly workers?: number;
  /** In seconds. */
  readonly timeout?: number;
}

/** For commander: a number within bounds. */
export function between(min: number, max: number, kind: 'number' | 'whole number' = 'whole number') {
  return (text: string): number => {
    const value = parseNumber(text);
    if (value >= min && value <= max && (kind === 'number' || Number.isInteger(value))) return value;
    throw new InvalidArgumentError(`It must be a ${kind} from ${min} to ${max}.`);
  };
}

/** For commander: `2` or `2%` gives 0.02. */
export function percentage(text: string): number {
  return between(0, 10_000, 'number')(text.replace(/%$/, '')) / 100;
}

export function addServerOptions(command: Command): Command {
  return command
    .addOption(new Option('--server <url>', 'use a deployed server').env('SOLVERBENCH_SERVER'))
    .addOption(new Option('--token <token>', 'the token for that server').env('SOLVERBENCH_TOKEN'))
    .option('--json', 'print JSON');
}

export function addWorkerOptions(command: Command): Command {
  const workers = new Option('--workers <n>', 'cells to compute at once (default: one for each core)');
  const timeout = new Option('--timeout <seconds>', 'the wall-clock limit of one cell (default: 600)');
  return command
    .addOption(workers.env('SOLVERBENCH_WORKERS').argParser(between(1, 1024)))
    .addOption(timeout.env('SOLVERBENCH_TIMEOUT').argParser(between(0.001, 1_000_000, 'number')));
}
