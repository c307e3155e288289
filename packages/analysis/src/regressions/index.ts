export { type Change, compareCell, obstacleBetween } from './cell-rules.ts';
export { type Comparison, compareRuns, DEFAULT_THRESHOLD, VERDICTS } from './compare.ts';
export {
  type CellName,
  cellId,
  cellName,
  type Figure,
  type Finding,
  METRICS,
  type MeasuredCell,
  type Metric,
} from './measurement.ts';
export { type TimeRatio, timeRatio } from './time-ratio.ts';
export { describeFinding, formatChange, formatFigure, ratioOf } from './wording.ts';
