import type { RunCell } from '../runs/read.ts';

/** Ends a submission as refused. Unless it is final, sending the submission again starts it anew. */
export class Refusal extends Error {
  readonly isFinal: boolean;

  constructor(reason: string, isFinal = true) {
    super(reason);
    this.isFinal = isFinal;
  }
}

export const platformFault = (cause: string | null): Refusal =>
  new Refusal(`The platform failed: ${cause}. Send the submission again.`, false);

const MOST_LINES = 8;

/** Such as "48 cases: 40 solved, 8 budget." */
export function tally(cells: readonly RunCell[], unit: string): string {
  const counts = new Map<string, number>();
  for (const { status } of cells) counts.set(status, (counts.get(status) ?? 0) + 1);
  return `${cells.length} ${unit}: ${[...counts].map(([status, count]) => `${count} ${status}`).join(', ')}.`;
}

/** One line for each entry, status and reason, with the first cell that shows it. */
export function explainCells(cells: readonly RunCell[], placeOf: (cell: RunCell) => string): string {
  const lines = new Map<string, string>();
  for (const cell of cells) {
    const { label, status, reason } = cell;
    const kind = JSON.stringify([label.entry, status, reason?.replace(/\d[\d.e+-]*/g, '')]);
    if (!lines.has(kind)) lines.set(kind, `${label.entry}, ${placeOf(cell)}: ${status}: ${reason}`);
  }
  return [...lines.values()].slice(0, MOST_LINES).join('\n');
}
