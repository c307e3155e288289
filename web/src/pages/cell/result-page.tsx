import { convergenceChart } from '@solverbench/analysis/views';
import type { StoredResult } from '@solverbench/platform';
import { get, listClasses } from '../../api/client.ts';
import { useLoaded } from '../../api/use-loaded.ts';
import { ChartFigure } from '../../components/chart.tsx';
import { Heading, Section } from '../../components/layout.tsx';
import { Loaded } from '../../components/states.tsx';
import type { Route } from '../../route.ts';
import { Evidence, Outcome } from './details.tsx';
import { Verify } from './verify.tsx';

/** A cell by its key alone, as a paper's claim or a run names it. */
export function ResultPage({ path: [, key] }: Route) {
  const data = useLoaded(key, async () => {
    const [stored, classes] = await Promise.all([
      get<StoredResult>(`/results/${encodeURIComponent(key)}`),
      listClasses(),
    ]);
    const name = stored.spec.method.exportPrefix.replace(/\$$/, '').replaceAll('_', '-') || 'The method';
    return {
      stored,
      classes,
      chart: convergenceChart([{ name, curves: [stored.result.curve] }], 'work', stored.spec.tolerance),
    };
  });
  return (
    <>
      <Heading title={`Result ${key.slice(0, 12)}`} />
      <Loaded from={data}>
        {({ stored, classes, chart }) => (
          <>
            <Outcome stored={stored} />
            <Section
              title="Convergence"
              hint="The accuracy of the answer against the work so far. The dashed line is the tolerance."
            >
              <ChartFigure chart={chart} name={stored.key.slice(0, 12)} />
            </Section>
            {stored.result.status !== 'skipped' && <Verify stored={stored} />}
            <Evidence stored={stored} classes={classes} />
          </>
        )}
      </Loaded>
    </>
  );
}
