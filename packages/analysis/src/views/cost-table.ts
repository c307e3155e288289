import type { Board, BoardCell } from '../board.ts';

/** One entry on one dataset, over all seeds. */
export interface Pairing {
  /** The shifted geometric mean, with failures at their penalty. */
  readonly cost: number;
  /** Over the lowest cost on this dataset. Null unless every seed is solved. */
  readonly ratio: number | null;
  readonly solved: number;
  readonly cells: number;
  /** `solved`, or else a failure's status, `wrong` before any other. An entry that failed the audit has `flagged`. */
  readonly status: string;
}

/** A cost over a lower one. Equal costs tie even at zero. */
export const costRatio = (cost: number, best: number): number => (cost <= best ? 1 : cost / best);

/** Stands in for log 0, which would make NaN of a dataset that a resample leaves out. */
const LOG_ZERO = -1e6;

/** The costs of a selection of cells, by entry and dataset. Both are positions in the board's lists. */
export class CostTable {
  readonly #width: number;
  readonly #shift: number;
  readonly #logSums: Float64Array;
  readonly #cells: Int32Array;
  readonly #solved: Int32Array;
  readonly #failures = new Map<number, string>();
  readonly #best: Float64Array;

  constructor({ entries, datasets }: Board, cells: readonly BoardCell[], costs: readonly number[], shift: number) {
    const size = entries.length * datasets.length;
    this.#width = datasets.length;
    this.#shift = shift;
    this.#logSums = new Float64Array(size);
    this.#cells = new Int32Array(size);
    this.#solved = new Int32Array(size);
    for (let k = 0; k < cells.length; k++) {
      const { entry, dataset, flagged } = cells[k];
      const status = flagged ? 'flagged' : cells[k].status;
      const at = entry * this.#width + dataset;
      this.#logSums[at] += Math.max(Math.log(costs[k] + shift), LOG_ZERO);
      this.#cells[at]++;
      if (status === 'solved') this.#solved[at]++;
      else if (this.#failures.get(at) !== 'wrong') this.#failures.set(at, status);
    }
    this.#best = new Float64Array(datasets.length).fill(Infinity);
    for (let at = 0; at < size; at++) {
      if (this.#cells[at] === 0 || this.#solved[at] < this.#cells[at]) continue;
      this.#best[at % this.#width] = Math.min(this.#best[at % this.#width], this.#cost(at));
    }
  }

  pairing(entry: number, dataset: number): Pairing {
    const at = entry * this.#width + dataset;
    const cost = this.#cost(at);
    const cells = this.#cells[at];
    const solved = this.#solved[at];
    const status = cells > 0 && solved === cells ? 'solved' : (this.#failures.get(at) ?? 'open');
    return { cost, ratio: status === 'solved' ? costRatio(cost, this.#best[dataset]) : null, solved, cells, status };
  }

  meanLog(entry: number, dataset: number): number {
    const at = entry * this.#width + dataset;
    return this.#logSums[at] / this.#cells[at];
  }

  #cost(at: number): number {
    const shifted = Math.exp(this.#logSums[at] / this.#cells[at]);
    // exp(log(shift)) - shift is rounding error, and no cost to divide by.
    return shifted - this.#shift > 1e-12 * shifted ? shifted - this.#shift : 0;
  }
}
