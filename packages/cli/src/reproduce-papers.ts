import type { Run } from '@solverbench/platform';
import { loadPaper, namedDatasetsOf, type PaperReport, paperIds, type Size } from '@solverbench/platform/claims';
import { formatReports, formatReportsAsMarkdown } from './claim-tables.ts';
import type { Api } from './client/api.ts';
import { provideNamedDataset } from './client/datasets.ts';
import type { ServerOptions, WorkerOptions } from './client/options.ts';
import { followRun } from './client/runs.ts';
import { withApi } from './client/with-api.ts';
import { EXIT } from './exit-codes.ts';
import { printJson } from './output.ts';

export interface ReproduceOptions extends ServerOptions, WorkerOptions {
  readonly size: Size;
  readonly full?: boolean;
  readonly allRows?: boolean;
  readonly markdown?: boolean;
  readonly json?: boolean;
}

/** The largest rows take hours each, and their work budgets already bound them. */
const FULL_TIMEOUT_SECONDS = 86_400;

async function rerun(api: Api, paper: string, size: Size): Promise<PaperReport> {
  for (const name of namedDatasetsOf(loadPaper(paper), size)) await provideNamedDataset(api, name);
  const run = await followRun(api, await api.send<Run>('POST', '/claims', { paper, size }));
  if (run.failed > 0) {
    console.error(`${paper}: the platform failed ${run.failed} cells. Run the command again to retry them.`);
    process.exitCode = EXIT.badOutcome;
  }
  return api.get(`/runs/${run.id}/claims`);
}

/** A claim that differs is a finding and no failure, so it leaves the exit code at 0. */
export async function reproducePapers(paper: string | undefined, options: ReproduceOptions): Promise<void> {
  const papers = paper === undefined ? paperIds() : [loadPaper(paper).id];
  const size = options.full ? 'full' : options.size;
  const timeout = options.timeout ?? (size === 'full' ? FULL_TIMEOUT_SECONDS : undefined);
  const reports: PaperReport[] = [];
  await withApi({ ...options, timeout }, async (api) => {
    for (const id of papers) reports.push(await rerun(api, id, size));
  });
  if (options.json) {
    printJson({
      size,
      papers: reports.map(({ claims, ...rest }) => rest),
      claims: reports.flatMap(({ claims }) => claims),
    });
  } else
    console.log(options.markdown ? formatReportsAsMarkdown(reports) : formatReports(reports, options.allRows ?? false));
}
