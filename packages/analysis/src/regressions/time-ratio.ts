/** The candidate's time over the baseline's. */
export interface TimeRatio {
  /** The median over the pairs. */
  readonly ratio: number;
  /** The 95% confidence interval of that median, or null if there are too few pairs for one. */
  readonly interval: readonly [low: number, high: number] | null;
  readonly pairs: number;
  readonly verdict: 'slower' | 'faster' | 'same' | 'inconclusive';
}

const TAIL = 0.025;
/** Times within this factor count as the same. */
const MARGIN = 1.05;

/** The largest k with P(Binomial(n, 1/2) < k) <= TAIL. The k-th values from both ends then enclose the median. */
function boundingRank(n: number): number {
  let [k, logTerm, below] = [0, -n * Math.LN2, 0];
  for (; below + Math.exp(logTerm) <= TAIL; k++) {
    below += Math.exp(logTerm);
    logTerm += Math.log((n - k) / (k + 1));
  }
  return k;
}

/** Judges pairs of times that were taken side by side. The sign test assumes nothing about the shape of the noise. */
export function timeRatio(pairs: readonly (readonly [before: number, after: number])[]): TimeRatio {
  const ratios = Float64Array.from(pairs, ([before, after]) => after / before).sort();
  const n = ratios.length;
  const ratio = Math.sqrt(ratios[(n - 1) >> 1] * ratios[n >> 1]);
  const k = boundingRank(n);
  if (k === 0) return { ratio, interval: null, pairs: n, verdict: 'inconclusive' };
  const [low, high] = [ratios[k - 1], ratios[n - k]];
  const isWithin = low >= 1 / MARGIN && high <= MARGIN;
  const verdict = low > MARGIN ? 'slower' : high < 1 / MARGIN ? 'faster' : isWithin ? 'same' : 'inconclusive';
  return { ratio, interval: [low, high], pairs: n, verdict };
}
