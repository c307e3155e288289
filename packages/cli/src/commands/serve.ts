import { InputError } from '@solverbench/formats';
import { type Command, Option } from 'commander';
import { addWorkerOptions, between, type WorkerOptions } from '../client/options.ts';
import type { SuiteSource } from '../client/suites.ts';
import type { ServerAddress } from '../local/home-lock.ts';
import { printJson } from '../output.ts';

interface ServeOptions extends WorkerOptions {
  readonly port?: number;
  readonly run?: string;
  readonly json?: boolean;
}

async function showBoard({ url, token }: ServerAddress, source: SuiteSource): Promise<void> {
  const { Api, httpTransport } = await import('../client/api.ts');
  const { runSuite } = await import('../run-suite.ts');
  await runSuite(new Api(httpTransport(url), token), source, {});
  console.log(`\nThe leaderboard is at ${url}`);
}

async function serveCommand(options: ServeOptions): Promise<void> {
  const { readSuiteSource } = await import('../client/suites.ts');
  const { claimHome, homeFolder } = await import('../local/home.ts');
  const source = options.run === undefined ? undefined : readSuiteSource(options.run);
  const lock = await claimHome();
  if ('url' in lock) {
    if (source && options.port === undefined) return showBoard(lock, source);
    throw new InputError(`A server is already running on ${homeFolder()}, at ${lock.url}. Use it, or stop it first.`);
  }

  const { startServer } = await import('../local/server.ts');
  const server = await startServer(lock, options);
  const close = () => server.close().finally(lock.release);
  // The exit also ends a download, and the wait for the suite's run.
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => close().finally(() => process.exit()));
  if (options.json) printJson({ url: server.url });
  else console.log(`Serving at ${server.url} (Ctrl-C stops it)`);
  if (!source) return;
  await showBoard(server, source).catch(async (error) => {
    await close();
    throw error;
  });
}

export function register(program: Command): void {
  const command = program
    .command('serve')
    .description('serve the leaderboard and the API on 127.0.0.1, and resume interrupted runs')
    .option('--port <n>', 'the port; 0 takes any free one (default: 8787, or else any free one)', between(0, 65_535))
    .option('--run <suite>', 'also run this suite and print its board')
    .addOption(new Option('--json', 'print the URL as JSON').conflicts('run'));
  addWorkerOptions(command).action(serveCommand);
}
