import type { Board } from '@solverbench/analysis';
import { formatRange, type MethodInfo, type ParameterSpec } from '@solverbench/kernel';
import { Fragment } from 'preact';
import { boardsWhere, get, list } from '../api/client.ts';
import { useLoaded } from '../api/use-loaded.ts';
import { Formula } from '../components/formula.tsx';
import { Code, Facts, Heading, Scroller, Section } from '../components/layout.tsx';
import { Empty, Loaded } from '../components/states.tsx';
import { column, Table } from '../components/table.tsx';
import { link, type Route } from '../route.ts';
import { withSymbols } from '../words.ts';
import { MethodResults } from './method-results.tsx';

const TRAIL = [['Methods', '#/methods']] as const;

const PARAMETER_COLUMNS = [
  column<ParameterSpec>('Name', ({ name }) => name, 'entry'),
  column<ParameterSpec>('Default', (spec) => `${spec.default}`),
  column<ParameterSpec>(
    'Allowed',
    ({ type, choices, range }) => choices?.join(', ') ?? `${type}${range ? ` in ${formatRange(range)}` : ''}`,
    'muted extra',
  ),
  column<ParameterSpec>('Meaning', ({ description }) => withSymbols(description)),
];

const linksTo = (section: string, ids: readonly string[]) =>
  ids.length > 0 &&
  ids.map((id, k) => (
    <Fragment key={id}>
      {k > 0 && ', '}
      <a href={link([section, id])}>{id}</a>
    </Fragment>
  ));

/** What a method's file declares. `papers` are the ids that have a page here. */
function Declaration({ method, papers }: { method: MethodInfo; papers: readonly string[] }) {
  const { update, stop, randomized, classes, family, presetOf, references, parameters } = method;
  return (
    <>
      {update && (
        <div class="update-rule">
          <Scroller label="The update rule">
            <Formula tex={update} isLarge />
          </Scroller>
        </div>
      )}
      <Facts
        facts={[
          ['Solves', classes.join(', ')],
          ['Family', `${family}, ${randomized ? 'randomized' : 'deterministic'}`],
          ['Preset of', linksTo('methods', presetOf ? [presetOf] : [])],
          ['Its own stop', stop],
          ['Published in', references.length > 0 && references.map((text) => <p key={text}>{text}</p>)],
          [
            'Claims rerun',
            linksTo(
              'papers',
              method.papers.filter((id) => papers.includes(id)),
            ),
          ],
        ]}
      />
      {parameters.length > 0 && (
        <Section title="Parameters">
          <Table label="Parameters" columns={PARAMETER_COLUMNS} rows={parameters} />
        </Section>
      )}
    </>
  );
}

function OtherMethod({ id, boards }: { id: string; boards: Board[] }) {
  const entry = boards.flatMap(({ entries }) => entries).find(({ method }) => method === id);
  return (
    <>
      <Heading title={entry?.title ?? 'No such method'} trail={TRAIL}>
        {entry && (
          <p class="meta">
            <span class="entry">{id}</span> is not built in. Its module is <span class="digest">{entry.module}</span>.
          </p>
        )}
      </Heading>
      {entry ? <MethodResults id={id} boards={boards} /> : <Empty>No method is called {id}.</Empty>}
    </>
  );
}

async function loadMethod(id: string) {
  const [methods, papers, boards] = await Promise.all([
    list<MethodInfo>('/methods'),
    list<{ id: string }>('/papers'),
    boardsWhere((board) => board.methods.includes(id)),
  ]);
  const isBuiltIn = methods.some((method) => method.id === id);
  const method = isBuiltIn && (await get<MethodInfo & { source: string }>(`/methods/${encodeURIComponent(id)}`));
  return { method, boards, papers: papers.map((paper) => paper.id) };
}

export function MethodPage({ path: [, id] }: Route) {
  return (
    <Loaded from={useLoaded(id, () => loadMethod(id))}>
      {({ method, boards, papers }) =>
        method ? (
          <>
            <Heading title={method.title} trail={TRAIL}>
              <p class="meta entry">{id}</p>
              <p class="lede">{withSymbols(method.description)}</p>
            </Heading>
            <Declaration method={method} papers={papers} />
            <MethodResults id={id} boards={boards} />
            <Section title="Source" hint="The whole file, in AssemblyScript, as it is compiled.">
              <Code label="The source" text={method.source} wraps={false} />
            </Section>
          </>
        ) : (
          <OtherMethod id={id} boards={boards} />
        )
      }
    </Loaded>
  );
}
