import { generate, resolveRecipe } from '@solverbench/problems';
import type { Command } from 'commander';
import { parseNumber } from '../arguments.ts';
import { resolveDataset } from '../dataset-reference.ts';
import { describeData } from '../describe-data.ts';
import { formatPairs, printJson } from '../output.ts';

async function inspect(reference: string, { seed, json }: { seed: number; json?: boolean }): Promise<void> {
  const dataset = await resolveDataset(reference);
  const data = typeof dataset === 'string' ? generate(resolveRecipe(dataset), seed) : dataset;
  const { fields, lines } = describeData(data);
  if (json) printJson({ kind: data.kind, ...fields });
  else console.log(formatPairs(lines));
}

export function register(program: Command): void {
  program
    .command('inspect')
    .description("show a dataset's shape and figures")
    .argument('<dataset>', 'a file, a catalog name (HB/ash958) or a recipe (poisson:n=30)')
    .option('--seed <n>', 'the seed of a random recipe', parseNumber, 1)
    .option('--json', 'print JSON')
    .action(inspect);
}
