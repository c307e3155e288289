// Holds the built kernel against baseline.json, as `solverbench compare` would, on each suite of suites.json.
// With --refresh it writes baseline.json instead. Nothing is cached between two calls.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { compareRuns } from '@solverbench/analysis';
import { withApi } from '../../packages/cli/src/client/with-api.ts';
import { writeBaseline } from '../../packages/cli/src/comparing/baseline-file.ts';
import { EXIT_BY_VERDICT, formatReport } from '../../packages/cli/src/comparing/report.ts';
import { measureSide, readSide } from '../../packages/cli/src/comparing/sides.ts';
import { kernel } from '../support/methods.ts';

const folder = import.meta.dirname;
const baselinePath = join(folder, 'baseline.json');
const suites = JSON.parse(readFileSync(join(folder, 'suites.json'), 'utf8'));

/** The suites' cells as one run's, with each suite's name before its datasets' names. */
async function measure(api) {
  const runs = await Promise.all(suites.map((suite) => measureSide(api, { suite: { suite, folder } })));
  const cells = runs.flatMap((run) => run.cells.map((cell) => ({ ...cell, dataset: `${run.name}/${cell.dataset}` })));
  return { ...runs[0], name: 'kernel', run: null, cells };
}

const home = mkdtempSync(join(tmpdir(), 'solverbench-guard-'));
process.env.SOLVERBENCH_HOME = home;
for (const name of ['DATABASE_URL', 'SOLVERBENCH_BUCKET']) delete process.env[name];
const measured = await withApi({}, measure).finally(() => rmSync(home, { recursive: true, force: true }));

const guarded = new Set(measured.cells.filter(({ status }) => status !== 'skipped').map(({ entry }) => entry));
const unguarded = kernel.methods.map(({ id }) => id).filter((id) => !guarded.has(id));
if (unguarded.length > 0) console.error(`No suite of test/guard/suites.json runs ${unguarded.join(', ')}.`);

if (process.argv.includes('--refresh')) {
  writeBaseline(measured, baselinePath);
  console.log(`Wrote ${measured.cells.length} cells of ${guarded.size} methods to test/guard/baseline.json.`);
} else {
  const comparison = compareRuns(readSide(baselinePath).file.cells, measured.cells);
  console.log(formatReport(comparison, 'plain'));
  // A cell that drops out of the comparison would go unguarded from then on.
  const hasLostCells = comparison.incomparable.length + comparison.missing.length > 0;
  process.exitCode = EXIT_BY_VERDICT[comparison.verdict] || Number(hasLostCells);
  if (process.exitCode)
    console.error('The guard failed. If the change is meant, run "npm run guard:refresh" and commit the baseline.');
}
