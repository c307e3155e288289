import type { Board } from '@solverbench/analysis';
import { readDocument } from '../documents.ts';
import { objectKeys } from '../object-keys.ts';
import type { ObjectStore, Platform } from '../ports.ts';
import { showBoard } from '../runs/finish.ts';
import { readRun } from '../runs/read.ts';
import { readPlan } from '../runs/run-plan.ts';
import type { ResolvedSuite } from '../suites/resolve.ts';
import { reopenOutdated, withSubmittedEntries } from './board-entries.ts';
import { advanceMessage } from './messages.ts';

export const latestBoard = (objects: ObjectStore, id: string): Promise<Board | undefined> =>
  readDocument<Board>(objects, objectKeys.board(id));

export async function suiteOfRun(objects: ObjectStore, run: string): Promise<ResolvedSuite> {
  const plan = await readPlan(objects, run);
  if (plan.kind !== 'board') throw new Error(`The run ${run} has no suite.`);
  return plan.suite;
}

/** Brings a board's submitted entries up to date. Call it inside `changeSubmissions`. */
export async function republish({ db, objects, clock, queues }: Platform, id: string): Promise<void> {
  const latest = await latestBoard(objects, id);
  if (!latest) return;
  const now = clock.now();
  const suite = await suiteOfRun(objects, latest.run);
  const board = await withSubmittedEntries(db, { ...latest, publishedAt: now.toISOString() }, suite);
  await showBoard(db, objects, board, (await readRun(db, latest.run)).sequence);
  await queues.submissions.send((await reopenOutdated(db, board, now)).map((each) => advanceMessage(each)));
}
