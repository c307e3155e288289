import { formatCount, printable } from './output.ts';

const BAR_WIDTH = 30;
const QUIET_SECONDS = 5;

/** Progress on standard error: a bar that redraws on a terminal, and a line every few seconds in a log. */
export class ProgressBar {
  readonly #label: string;
  readonly #format: (amount: number) => string;
  #lastShown = performance.now();
  #isDrawn = false;

  constructor(label: string, format: (amount: number) => string = formatCount) {
    this.#label = printable(label);
    this.#format = format;
  }

  /** `total` is undefined or 0 while it is unknown. */
  update(done: number, total?: number): void {
    const amounts = total ? `${this.#format(done)} / ${this.#format(total)}` : this.#format(done);
    if (process.stderr.isTTY) {
      const filled = total ? Math.round(BAR_WIDTH * Math.min(done / total, 1)) : 0;
      const line = `${this.#label} [${'#'.repeat(filled).padEnd(BAR_WIDTH, '.')}] ${amounts}`;
      process.stderr.write(`\r${line.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
      this.#isDrawn = true;
    } else if (performance.now() - this.#lastShown >= QUIET_SECONDS * 1000) {
      process.stderr.write(`${this.#label}: ${amounts}\n`);
      this.#lastShown = performance.now();
    }
  }

  finish(): void {
    if (this.#isDrawn) process.stderr.write('\r\x1b[K');
    this.#isDrawn = false;
  }
}
