import type { Command } from 'commander';
import { addServerOptions, addWorkerOptions, type ServerOptions, type WorkerOptions } from '../client/options.ts';
import { EXIT } from '../exit-codes.ts';

async function runCommand(
  reference: string,
  options: ServerOptions & WorkerOptions & { json?: boolean },
): Promise<void> {
  const { readSuiteSource } = await import('../client/suites.ts');
  const { withApi } = await import('../client/with-api.ts');
  const { runSuite } = await import('../run-suite.ts');
  const source = readSuiteSource(reference);
  if (!(await withApi(options, (api) => runSuite(api, source, options)))) process.exitCode = EXIT.badOutcome;
}

export function register(program: Command): void {
  const command = program
    .command('run')
    .description("run a suite's methods on its datasets, and print the board")
    .argument('<suite>', "a built-in suite's name, or a suite file");
  addServerOptions(addWorkerOptions(command))
    .addHelpText(
      'after',
      `
Results are cached, so running an interrupted suite again computes only what is missing.
If a server is running, it does the work, with its own --workers and --timeout.

Examples:
  solverbench run starter
  solverbench run suitesparse-least-squares --workers 4
  solverbench run my-suite.json --json`,
    )
    .action(runCommand);
}
