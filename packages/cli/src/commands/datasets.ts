import type { Command } from 'commander';
import { addServerOptions } from '../client/options.ts';

const actions = () => import('../dataset-actions.ts');

export function register(program: Command): void {
  const datasets = program.command('datasets').description('list, add and download datasets');

  const list = datasets
    .command('list', { isDefault: true })
    .description('list the datasets of the catalog and the store, and where each is')
    .action(async (options) => (await actions()).listDatasets(options));

  const add = datasets
    .command('add')
    .description('store a data file under a name')
    .argument('<file>', 'a file of any supported format')
    .option('--name <name>', "default: the file's name without its extensions")
    .option('--replace', 'replace other data of that name')
    .action(async (file, options) => (await actions()).addDataset(file, options));

  const fetch = datasets
    .command('fetch')
    .description('download datasets of the catalog, or any matrix of the SuiteSparse Matrix Collection')
    .argument('[names...]', 'GROUP/NAME, such as HB/ash958 or LIBSVM/a1a')
    .option('--suite <suite>', 'every dataset that this suite names')
    .action(async (names, options) => (await actions()).fetchDatasets(names, options));

  for (const command of [list, add, fetch]) addServerOptions(command);
}
