import { summarize } from '@solverbench/formats';
import { generate, resolveRecipe } from '@solverbench/problems';
import type { Command } from 'commander';
import { parseNumber } from '../arguments.ts';
import { resolveDataset } from '../dataset-reference.ts';
import { formatCount, formatNumber, formatPairs, printJson } from '../output.ts';

async function inspect(reference: string, { seed, json }: { seed: number; json?: boolean }): Promise<void> {
  const dataset = await resolveDataset(reference);
  const { matrix, format, type, title, storedEntries, rightHandSides } =
    typeof dataset === 'string' ? generate(resolveRecipe(dataset), seed) : dataset;
  const figures = summarize(matrix);
  if (json)
    return printJson({
      ...figures,
      format,
      type,
      title: title ?? null,
      storedEntries,
      rightHandSides: rightHandSides.length,
    });
  console.log(
    formatPairs([
      ['title', title || undefined],
      ['format', `${format} (${type})`],
      ['rows', formatCount(figures.rows)],
      ['columns', formatCount(figures.cols)],
      ['nonzeros', formatCount(figures.nonzeros)],
      ['stored entries', formatCount(storedEntries)],
      ['symmetric', figures.symmetric ? 'yes' : 'no'],
      ['Frobenius norm', formatNumber(figures.frobenius)],
      ['sum', formatNumber(figures.sum)],
      ['right-hand sides', rightHandSides.length || undefined],
    ]),
  );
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
