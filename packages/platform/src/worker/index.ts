export { submissionRunner } from '../submissions/runner.ts';
export { CellRunner, type CellRunnerOptions } from './cell-runner.ts';
export { type CellWorker, workOnCells } from './work-on-cells.ts';
