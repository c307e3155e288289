import type { Command } from 'commander';
import { collect } from '../arguments.ts';
import { addServerOptions, addWorkerOptions } from '../client/options.ts';
import type { SubmitOptions } from '../submission-actions.ts';

export function register(program: Command): void {
  const command = program
    .command('submit')
    .description('have a method checked, audited and ranked on a board')
    .argument('<file-or-id>', 'an AssemblyScript file, a .wasm module, or a built-in method with --param')
    .option('--board <id>', 'the board to enter', 'starter')
    .option('--param <key=value,...>', 'set a parameter; several values make a grid; may be repeated', collect)
    .option('--name <name>', "the entry's name (default: the file's)")
    .option('--author <text>', "who wrote it (default: the token's name)")
    .option('--licence <text>', 'the licence of the code, such as MIT')
    .option('--citation <text>', 'what to cite (default: the @reference tags)')
    .option('--supersedes <id>', 'replace this submission (one of the same name is replaced anyway)')
    .option('--no-wait', 'print the id at once; needs a server');
  addServerOptions(addWorkerOptions(command))
    .addHelpText(
      'after',
      `
The source of a published entry is public. The exit code is 1 if it is refused or flagged.

Examples:
  solverbench submit my-method.ts --author "A. Name" --licence MIT
  solverbench submit madbcd --param beta=0.1,0.2,0.5
  solverbench submit kaczmarz.wasm --board tomography --server URL --token TOKEN`,
    )
    .action(async (reference: string, options: SubmitOptions) => {
      await (await import('../submission-actions.ts')).submit(reference, options);
    });
}
