// Audits each built-in entry of a suite as if it had been submitted, to show how near honest methods come to a flag.
// Usage: node --no-liftoff test/bench/audit.ts SUITE [MORE_METHODS...]
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { scoreBoard } from '@solverbench/analysis';
import { instanceKey, runCell } from '@solverbench/engine';
import { buildInstance, disguiseData, generate } from '@solverbench/problems';
import { FolderStore } from '../../packages/cli/src/local/folder-store.ts';
import { decodeDataset, readDatasetBytes } from '../../packages/platform/src/datasets/content.ts';
import { cellsOf } from '../../packages/platform/src/runs/run-plan.ts';
import { auditCells, judgeAudit, referenceEntries } from '../../packages/platform/src/submissions/audit.ts';
import { builtInSuite } from '../../packages/platform/src/suites/built-in.ts';
import { resolveSuite } from '../../packages/platform/src/suites/resolve.ts';
import { builtIn, kernel } from '../support/methods.ts';

const [name, ...more] = process.argv.slice(2);
const folder = mkdtempSync(join(tmpdir(), 'solverbench-audit-'));
const places = { objects: new FolderStore(folder), dataFolder: process.env.SOLVERBENCH_DATA, kernel };
const given = builtInSuite(name);
const suite = await resolveSuite(places, given);
const visitors = more.length > 0 ? (await resolveSuite(places, { ...given, methods: more })).entries : [];
const entries = [...suite.entries, ...visitors];

async function instanceOf({ data, disguise, problem, seed }) {
  const plain =
    data.kind === 'recipe'
      ? generate(data.recipe, seed)
      : decodeDataset(await readDatasetBytes(places.objects, data.digest), data.digest);
  return buildInstance(disguise ? disguiseData(plain, disguise, seed) : plain, problem, seed);
}

async function compute(cells) {
  const done = [];
  for (const group of Map.groupBy(cells, ({ spec }) => instanceKey(spec)).values()) {
    const instance = await instanceOf(group[0].spec);
    for (const { label, spec } of group) {
      const { module } = await builtIn(entries.find((entry) => entry.name === label.entry).method.id);
      const { status, work, budget } = (await runCell(spec, module, instance)).result;
      done.push({ label, status, work, budget });
    }
  }
  return done;
}

let seed = 1000;
const known = await compute(cellsOf({ kind: 'board', suite: { ...suite, entries } }));
const fresh = await compute(auditCells(suite, entries, () => seed++));
rmSync(folder, { recursive: true });

const names = entries.map((entry) => entry.name);
const datasets = suite.datasets.map((dataset) => dataset.name);
const scored = known.map(({ label, ...figures }) => ({
  ...figures,
  entry: names.indexOf(label.entry),
  dataset: datasets.indexOf(label.dataset),
  seed: label.seed,
}));
const standings = scoreBoard(names, scored, suite.settings);
for (const entry of names) {
  const others = referenceEntries({ standings: standings.filter((row) => row.entry !== entry) }, suite);
  const references = others.map((other) => other.name);
  const { summary, flag } = judgeAudit(suite, entry, references, known, fresh);
  console.log(`${flag ? 'FLAGGED' : 'passed '} ${summary}`);
}
