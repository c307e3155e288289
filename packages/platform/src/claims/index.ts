export { namedDatasetsOf } from './claim-plan.ts';
export { type ClaimRow, formatFigure } from './claim-report.ts';
export { SIZES, type Size } from './paper.ts';
export { loadPaper, paperIds } from './papers.ts';
export type { PaperReport } from './publish.ts';
