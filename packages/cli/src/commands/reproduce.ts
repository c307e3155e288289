import { type Command, Option } from 'commander';
import { addServerOptions, addWorkerOptions } from '../client/options.ts';
import type { ReproduceOptions } from '../reproduce-papers.ts';

export function register(program: Command): void {
  const size = new Option('--size <size>', 'quick takes under a minute a paper, medium a few minutes, full up to days');
  const command = program
    .command('reproduce')
    .description("rerun a paper's figures and orderings, and show them beside the published ones")
    .argument('[paper]', 'a paper, as "solverbench methods" names it (default: all)')
    .addOption(size.choices(['quick', 'medium', 'full']).default('quick'))
    .option('--full', 'the same as --size full: every row that fits in memory')
    .option('--all-rows', 'also list each claim that was not run')
    .option('--markdown', 'print the report as a Markdown page');
  addServerOptions(addWorkerOptions(command)).action(async (paper: string | undefined, options: ReproduceOptions) => {
    const { reproducePapers } = await import('../reproduce-papers.ts');
    await reproducePapers(paper, options);
  });
}
