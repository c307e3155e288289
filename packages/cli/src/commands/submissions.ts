import type { Command } from 'commander';
import { addServerOptions } from '../client/options.ts';

const actions = () => import('../submission-actions.ts');

export function register(program: Command): void {
  const group = program.command('submissions').description('list submissions, read their logs, and withdraw them');
  addServerOptions(group.command('list', { isDefault: true }))
    .description('list the submissions, newest first')
    .option('--board <id>', 'only those of one board')
    .action(async (options) => (await actions()).list(options));
  addServerOptions(group.command('show'))
    .description("print a submission's log and ranks")
    .argument('<id>')
    .action(async (id, options) => (await actions()).show(id, options));
  addServerOptions(group.command('withdraw'))
    .description('take a submission off its board')
    .argument('<id>')
    .action(async (id, options) => (await actions()).withdraw(id, options));
}
