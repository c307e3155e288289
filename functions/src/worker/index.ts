import type { ResultsMessage } from '@solverbench/platform/messages';
import { CellRunner, workOnCells } from '@solverbench/platform/worker';
import { dataStore, queue } from '../shared/environment.ts';
import { eachMessage } from '../shared/sqs-handler.ts';

const ports = {
  objects: dataStore(),
  results: queue<ResultsMessage>('Results'),
  runner: new CellRunner(new URL('./cell-thread.mjs', import.meta.url)),
};

export const handler = eachMessage((message, context) =>
  workOnCells(ports, message, { secondsLeft: () => context.getRemainingTimeInMillis() / 1000 }),
);
