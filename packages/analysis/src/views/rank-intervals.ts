export type RankInterval = readonly [best: number, worst: number];

const RESAMPLES = 400;
const TAIL = 0.025;
/** Mean logarithms this close differ by rounding alone. */
const TIE = 1e-12;

/** A fixed Lehmer sequence, so that everyone who quotes an interval quotes the same one. */
function uniformSequence(): () => number {
  let state = 20_260_101;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}

function addScaled(sums: Float64Array, factor: number, values: Float64Array): void {
  for (let k = 0; k < sums.length; k++) sums[k] += factor * values[k];
}

function countBelow(sorted: Float64Array, value: number): number {
  let [low, high] = [0, sorted.length];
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
  const [times, means] = [new Float64Array(datasets), new Float64Array(logCosts.length)];
  for (let resample = 0; resample < RESAMPLES; resample++) {
    times.fill(0);
    for (let k = 0; k < datasets; k++) times[Math.floor(uniform() * datasets)]++;
    means.fill(0);
    for (let d = 0; d < datasets; d++) if (times[d] > 0) addScaled(means, times[d] / datasets, columns[d]);
    const sorted = means.slice().sort();
    for (let e = 0; e < logCosts.length; e++) ranks[e][resample] = 1 + countBelow(sorted, means[e] - TIE);
  }
  const cut = Math.floor(TAIL * RESAMPLES);
  return ranks.map((each) => [each.sort()[cut], each[RESAMPLES - 1 - cut]]);
}
