export type {
  Board,
  BoardCell,
  BoardDataset,
  BoardEntry,
  BoardSettings,
  BoardSummary,
  DatasetFigures,
} from './board.ts';
export { summarizeBoard } from './board.ts';
export {
  cellCosts,
  type ScoredCell,
  type ScoreOptions,
  type Standing,
  scoreBoard,
  shiftedGeometricMean,
} from './score.ts';
