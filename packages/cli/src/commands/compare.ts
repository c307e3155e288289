import { type Command, Option } from 'commander';
import type { Api } from '../client/api.ts';
import { addServerOptions, addWorkerOptions, between, percentage, type ServerOptions } from '../client/options.ts';
import type { Report } from '../comparing/report.ts';
import { printable, printJson } from '../output.ts';

interface CompareOptions extends ServerOptions {
  readonly threshold?: number;
  readonly time?: boolean;
  readonly pairs: number;
  readonly json?: boolean;
  readonly markdown?: boolean;
}

const SIDES = `
Each side is one of these:
  a run's id         as "run" prints it
  a baseline file    as "baseline" writes it
  a suite file, or suite:NAME for a built-in suite, which is run first
  schedule:NAME      the schedule's accepted baseline`;

async function compareCommand(base: string, candidate: string, options: CompareOptions): Promise<void> {
  const { compareRuns } = await import('@solverbench/analysis');
  const { withApi } = await import('../client/with-api.ts');
  const { measureSide, readSide } = await import('../comparing/sides.ts');
  const { conclusionOf, EXIT_BY_VERDICT, formatReport } = await import('../comparing/report.ts');
  const sides = [readSide(base), readSide(candidate)];
  const needsDatabase = sides.some((side) => !('file' in side));
  const compare = async (api: Api): Promise<Report> => {
    const [before, after] = [await measureSide(api, sides[0]), await measureSide(api, sides[1])];
    const [base, candidate] = [before, after].map(({ name, run, release }) => ({ name, run, release }));
    const report = { ...compareRuns(before.cells, after.cells, options.threshold), base, candidate };
    if (!options.time) return report;
    const { compareTimes } = await import('../comparing/times.ts');
    return { ...report, times: await compareTimes(api, before.cells, after.cells, options.pairs) };
  };
  const report = await withApi({ ...options, needsDatabase }, compare);
  if (options.json) printJson(report);
  else console.log(formatReport(report, options.markdown ? 'markdown' : 'plain'));
  if ((options.json || options.markdown) && report.verdict !== 'passed') console.error(printable(conclusionOf(report)));
  process.exitCode = EXIT_BY_VERDICT[report.verdict];
}

async function baselineCommand(source: string, options: ServerOptions & { out?: string; json?: boolean }) {
  const { withApi } = await import('../client/with-api.ts');
  const { measureSide, readSide } = await import('../comparing/sides.ts');
  const { writeBaseline } = await import('../comparing/baseline-file.ts');
  const side = readSide(source);
  const measurements = await withApi(options, (api) => measureSide(api, side));
  writeBaseline(measurements, options.out);
  if (options.out === undefined) return;
  const written = { file: options.out, run: measurements.run, cells: measurements.cells.length };
  if (options.json) printJson(written);
  else console.log(`Wrote ${written.cells} cells to ${printable(written.file)}.`);
}

export function register(program: Command): void {
  const compare = program
    .command('compare')
    .description('compare two runs or baseline files, and exit with 1 on a regression')
    .argument('<base>', 'the baseline')
    .argument('<candidate>', 'what is judged')
    .option('--threshold <percent>', 'how much worse a figure may get (default: 2)', percentage)
    .option('--time', 'also time the changed cells, both modules by turns on this machine')
    .option('--pairs <n>', 'pairs of samples for --time', between(1, 1000), 20)
    .addOption(new Option('--markdown', 'print Markdown for a pull request').conflicts('json'));
  addServerOptions(addWorkerOptions(compare))
    .addHelpText(
      'after',
      `${SIDES}

Exit codes: 0 passed; 1 a regression, or the platform failed a cell; 2 bad input, or no cell could be compared.

Examples:
  solverbench compare 20300101-030000-1a2b3c4d 20300102-030000-5e6f7a8b --time
  solverbench compare baseline.json suite.json --markdown`,
    )
    .action(compareCommand);

  const baseline = program
    .command('baseline')
    .description('write a baseline file for "compare", to keep in a repository')
    .argument('<source>', "a run's id, a suite file, suite:NAME or schedule:NAME")
    .option('--out <file>', 'where to write it (default: standard output)');
  addServerOptions(addWorkerOptions(baseline)).action(baselineCommand);
}
