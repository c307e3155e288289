export type RankInterval = readonly [best: number, worst: number];

const RESAMPLES = 400;
const TAIL = 0.025;
/** Mean logarithms this close differ by rounding alone. */
const TIE = 1e-12;

/** A fixed xorshift sequence, so that everyone who quotes an interval quotes the same one. */
function uniformSequence(): () => number {
  let state = 0x2545f491;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
}

/** sums += the columns, each `times` over. Four go at once, since loading and storing the sums is most of the cost. */
function addColumns(sums: Float64Array, columns: readonly Float64Array[], times: Int32Array): void {
  const drawn: number[] = [];
  for (let d = 0; d < times.length; d++) if (times[d] > 0) drawn.push(d);
  const weight = (k: number) => (k < drawn.length ? times[drawn[k]] : 0);
  const column = (k: number) => columns[drawn[Math.min(k, drawn.length - 1)]];
  for (let k = 0; k < drawn.length; k += 4) {
    const [a, b, c, d] = [weight(k), weight(k + 1), weight(k + 2), weight(k + 3)];
    const [w, x, y, z] = [column(k), column(k + 1), column(k + 2), column(k + 3)];
    for (let e = 0, count = sums.length; e < count; e++) sums[e] += a * w[e] + b * x[e] + c * y[e] + d * z[e];
  }
}

function countBelow(sorted: Float64Array, value: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * Each entry's 95% percentile bootstrap interval of rank. `logCosts[e][d]` is entry e's mean logarithm of cost on
 * dataset d. Datasets are drawn with replacement, and all entries are ranked on the same draw.
 */
export function rankIntervals(logCosts: readonly Float64Array[]): RankInterval[] {
  const datasets = logCosts[0]?.length ?? 0;
  const columns = Array.from({ length: datasets }, (_, d) => new Float64Array(logCosts.map((row) => row[d])));
  const uniform = uniformSequence();
  const ranks = logCosts.map(() => new Int32Array(RESAMPLES));
  const times = new Int32Array(datasets);
  const sums = new Float64Array(logCosts.length);
  const sorted = new Float64Array(logCosts.length);
  for (let resample = 0; resample < RESAMPLES; resample++) {
    times.fill(0);
    for (let k = 0; k < datasets; k++) times[Math.floor(uniform() * datasets)]++;
    addColumns(sums.fill(0), columns, times);
    sorted.set(sums);
    sorted.sort();
    for (let e = 0; e < sums.length; e++) ranks[e][resample] = 1 + countBelow(sorted, sums[e] - TIE * datasets);
  }
  const cut = Math.floor(TAIL * RESAMPLES);
  return ranks.map((each) => [each.sort()[cut], each[RESAMPLES - 1 - cut]]);
}
