import type { Board } from '@solverbench/analysis';
import { and, eq, isNull } from 'drizzle-orm';
import { runs } from '../database/schema.ts';
import { readDocument } from '../documents.ts';
import { objectKeys } from '../object-keys.ts';
import type { Platform } from '../ports.ts';
import { createRun, createSubmissionRun } from '../runs/create.ts';
import { type RunCell, readRunCells } from '../runs/read.ts';
import { cellsOf, type LabelledCell } from '../runs/run-plan.ts';
import { auditCells, judgeAudit, referenceEntries } from './audit.ts';
import { entriesOf } from './board-entries.ts';
import { latestBoard, suiteOfRun } from './boards.ts';
import { conclude, note, save } from './change.ts';
import { conformanceCells, judgeConformance } from './conformance.ts';
import { findSubmission } from './read.ts';
import { explainCells, platformFault, Refusal, tally } from './refusal.ts';
import type { SubmissionRow } from './schema.ts';

/** Ends the stage that a submission is in, whose run has finished, and begins the next. */
type Step = (tx: Platform, row: SubmissionRow) => Promise<void>;

async function begin(
  tx: Platform,
  row: SubmissionRow,
  stage: 'conformance' | 'cells' | 'audit',
  cells: readonly LabelledCell[],
  text: string,
): Promise<void> {
  const kind = stage === 'audit' ? 'audit' : 'submission';
  const { id } = await createSubmissionRun(tx, kind, `${row.name}: ${stage}`, cells);
  Object.assign(row, { stage, waitingFor: id, runs: { ...row.runs, [stage]: id } });
  note(row, tx.clock.now(), text);
}

/** A timeout counts against the method. Any other cell that has no result must not. */
async function finishedCells({ db }: Platform, run: string | undefined): Promise<RunCell[]> {
  const cells = await readRunCells(db, run as string);
  const lost = cells.find(({ state, reason }) => state === 'failed' && reason !== 'timeout');
  if (lost) throw platformFault(lost.reason);
  return cells;
}

async function baseline({ objects }: Platform, row: SubmissionRow) {
  const run = row.runs.board as string;
  const suite = await suiteOfRun(objects, run);
  const board = (await readDocument<Board>(objects, objectKeys.runBoard(run))) as Board;
  return { run, suite, references: referenceEntries(board, suite) };
}

async function computeBoard(tx: Platform, row: SubmissionRow): Promise<void> {
  const [underWay] = await tx.db
    .select({ id: runs.id })
    .from(runs)
    .where(and(eq(runs.board, row.board), isNull(runs.finishedAt)));
  row.waitingFor = (underWay ?? (await createRun(tx, { suite: row.board }))).id;
  note(row, tx.clock.now(), `The board ${row.board} has not been computed yet, so that comes first.`);
}

const afterValidation: Step = async (tx, row) => {
  const board = await latestBoard(tx.objects, row.board);
  if (!board) return computeBoard(tx, row);
  row.runs = { board: board.run };
  const cells = conformanceCells(board.class, entriesOf(row));
  await begin(tx, row, 'conformance', cells, `Running the small and awkward cases of the class ${board.class}.`);
};

const afterConformance: Step = async (tx, row) => {
  const cases = await finishedCells(tx, row.runs.conformance);
  note(row, tx.clock.now(), tally(cases, 'cases'));
  judgeConformance(cases);
  const { suite } = await baseline(tx, row);
  const cells = cellsOf({ kind: 'board', suite: { ...suite, entries: entriesOf(row) } });
  await begin(tx, row, 'cells', cells, `Running the cells of the board ${row.board}.`);
};

const afterCells: Step = async (tx, row) => {
  const cells = await finishedCells(tx, row.runs.cells);
  const unsolved = cells.filter(({ status }) => status !== 'solved');
  const reasons = explainCells(unsolved, ({ label }) => `${label.dataset}, seed ${label.seed}`);
  note(row, tx.clock.now(), `${tally(cells, 'cells')}\n${reasons}`.trim());
  if (unsolved.length === cells.length) throw new Refusal(`The method solves no cell of the board ${row.board}.`);
  const { suite, references } = await baseline(tx, row);
  const clash = suite.entries.find(({ name }) => row.entries.some((entry) => entry.name === name));
  if (clash && row.status === 'running')
    throw new Refusal(`${clash.name} is the name of an entry in the board's suite.`);
  const names = references.map(({ name }) => name).join(', ');
  const fresh = auditCells(suite, [...entriesOf(row), ...references]);
  await begin(tx, row, 'audit', fresh, `Running fresh instances from secret seeds, beside ${names}.`);
};

async function retireOlder(tx: Platform, row: SubmissionRow): Promise<void> {
  for (const id of row.supersedes) {
    const older = await findSubmission(tx.db, id);
    if (!older || !['running', 'published'].includes(older.status)) continue;
    conclude(older, tx.clock.now(), 'superseded', `Superseded by ${row.id}.`);
    await save(tx, older);
  }
}

const afterAudit: Step = async (tx, row) => {
  const { run, suite, references } = await baseline(tx, row);
  const known = [...(await readRunCells(tx.db, run)), ...(await finishedCells(tx, row.runs.cells))];
  const fresh = await finishedCells(tx, row.runs.audit);
  const names = references.map(({ name }) => name);
  const now = tx.clock.now();
  row.entries = row.entries.map((entry) => {
    const { summary, flag } = judgeAudit(suite, entry.name, names, known, fresh);
    note(row, now, flag ? `${summary}\n${entry.name} is flagged, and will not be ranked.` : summary);
    return { ...entry, flag };
  });
  if (row.status === 'running') await retireOlder(tx, row);
  Object.assign(row, { stage: 'published', publishedRun: row.runs.cells });
  conclude(row, now, 'published', `Published on the board ${row.board}.`);
};

export const STEPS: Partial<Record<SubmissionRow['stage'], Step>> = {
  validated: afterValidation,
  conformance: afterConformance,
  cells: afterCells,
  audit: afterAudit,
};
