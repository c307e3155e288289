import { convergenceChart } from '@solverbench/analysis/views';
import type { DatasetInfo, StoredResult } from '@solverbench/platform';
import { get, list, listClasses } from '../../api/client.ts';
import { useLoaded } from '../../api/use-loaded.ts';
import { ChartFigure } from '../../components/chart.tsx';
import { Heading, Section } from '../../components/layout.tsx';
import { Loaded } from '../../components/states.tsx';
import { link, type Route } from '../../route.ts';
import { Evidence, Outcome, recipeText } from './details.tsx';
import { Verify } from './verify.tsx';

/** What was run on what. A result names stored data by its digest alone. */
function Subject({
  stored: { spec },
  name,
  datasets,
}: {
  stored: StoredResult;
  name: string;
  datasets: DatasetInfo[];
}) {
  const { data, problem, seed } = spec;
  const known = data.kind === 'stored' && datasets.find(({ digest }) => digest === data.digest);
  const unnamed = data.kind === 'recipe' ? recipeText(data.recipe) : 'a stored dataset';
  return (
    <p class="lede">
      <span class="entry">{name}</span> on {known ? <a href={link(['datasets', known.name])}>{known.name}</a> : unnamed}
      {`, as the problem ${problem.id} with seed ${seed}.`}
    </p>
  );
}

/** A cell by its key alone, as a paper's claim or a run names it. */
export function ResultPage({ path: [, key] }: Route) {
  const data = useLoaded(key, async () => {
    const [stored, classes, datasets] = await Promise.all([
      get<StoredResult>(`/results/${encodeURIComponent(key)}`),
      listClasses(),
      list<DatasetInfo>('/datasets'),
    ]);
    const name = stored.spec.method.exportPrefix.replace(/\$$/, '').replaceAll('_', '-') || 'The method';
    return {
      stored,
      classes,
      name,
      datasets,
      chart: convergenceChart([{ name, curves: [stored.result.curve] }], 'work', stored.spec.tolerance),
    };
  });
  return (
    <>
      <Heading title={`Result ${key.slice(0, 12)}`}>{data.value && <Subject {...data.value} />}</Heading>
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
