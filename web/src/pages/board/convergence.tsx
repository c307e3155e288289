import type { Board } from '@solverbench/analysis';
import { type CurveAxis, convergenceChart } from '@solverbench/analysis/views';
import { findResult } from '../../api/client.ts';
import { useLoaded } from '../../api/use-loaded.ts';
import { ChartFigure } from '../../components/chart.tsx';
import { Loaded } from '../../components/states.tsx';

/** Each curve is one request. */
const MOST_SEEDS = 20;

export function convergenceHint({ settings: { seeds } }: Board): string {
  const count = seeds.length > MOST_SEEDS ? `the first ${MOST_SEEDS}` : seeds.length;
  const band = seeds.length > 1 ? ` A line is the median of ${count} seeds, and its band spans them.` : '';
  return `The sooner a curve falls to the dashed tolerance, the better. It starts where the method's set-up ends.${band}`;
}

interface ConvergenceProps {
  readonly board: Board;
  readonly entries: readonly number[];
  readonly dataset: number;
  readonly axis: CurveAxis;
  readonly tolerance: number;
}

export function Convergence({ board, entries, dataset, axis, tolerance }: ConvergenceProps) {
  const load = async () => {
    const onDataset = board.cells.filter((cell) => cell.dataset === dataset);
    const runOf = async (entry: number) => {
      const cells = onDataset.filter((cell) => cell.entry === entry).slice(0, MOST_SEEDS);
      const stored = await Promise.all(cells.filter(({ work }) => work > 0).map(({ key }) => findResult(key)));
      return { name: board.entries[entry].name, curves: stored.flatMap((each) => each?.result.curve ?? []) };
    };
    return convergenceChart(await Promise.all(entries.map(runOf)), axis, tolerance);
  };
  const chart = useLoaded([board.publishedAt, entries, dataset, axis, tolerance].join(' '), load, { keepsLast: true });
  return <Loaded from={chart}>{(value) => <ChartFigure chart={value} name={`${board.id}-convergence`} />}</Loaded>;
}
