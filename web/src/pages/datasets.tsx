import type { BoardDataset } from '@solverbench/analysis';
import type { DatasetInfo } from '@solverbench/platform';
import { boardsWhere, list, listBoards } from '../api/client.ts';
import { useLoaded } from '../api/use-loaded.ts';
import { Search } from '../components/controls.tsx';
import { Heading } from '../components/layout.tsx';
import { Loaded } from '../components/states.tsx';
import { column, Table } from '../components/table.tsx';
import { link, type Route } from '../route.ts';
import { counted, figureOrDash, matches } from '../words.ts';

type Row = DatasetInfo & { readonly boards: number };

const COLUMNS = [
  column<Row>('Dataset', ({ name }) => <a href={link(['datasets', name])}>{name}</a>, 'name'),
  column<Row>('Kind', ({ kind }) => kind, 'extra muted'),
  column<Row>('Rows', ({ rows }) => figureOrDash(rows), 'number'),
  column<Row>('Columns', ({ cols }) => figureOrDash(cols), 'number'),
  column<Row>('Nonzeros', ({ nonzeros }) => figureOrDash(nonzeros), 'number extra'),
  column<Row>('Condition', ({ condition }) => figureOrDash(condition, 2), 'number extra'),
  column<Row>('Boards', ({ boards }) => boards, 'number'),
];

/** The catalog and the store, and what only boards know, such as recipes. Those on boards come first. */
async function loadRows(): Promise<Row[]> {
  const [known, summaries] = await Promise.all([list<DatasetInfo>('/datasets'), listBoards()]);
  const byName = new Map(known.map((dataset) => [dataset.name, dataset]));
  for (const board of await boardsWhere(({ datasets }) => datasets.some((name) => !byName.has(name)))) {
    for (const each of board.datasets) if (!byName.has(each.dataset)) byName.set(each.dataset, infoOf(each));
  }
  const used = summaries.flatMap(({ datasets }) => datasets);
  return [...byName.values()]
    .map((dataset) => ({ ...dataset, boards: used.filter((name) => name === dataset.name).length }))
    .sort((a, b) => Number(b.boards > 0) - Number(a.boards > 0));
}

export function infoOf({ dataset: name, digest, condition, figures }: BoardDataset): DatasetInfo {
  return { name, digest, kind: digest ? 'uploaded' : 'generated', condition: condition ?? undefined, ...figures };
}

export function DatasetsPage({ query }: Route) {
  const data = useLoaded('datasets', loadRows);
  return (
    <>
      <Heading title="Datasets">
        <p class="lede">
          Real datasets from public collections, and generated ones that are the same on every machine.
        </p>
      </Heading>
      <Loaded from={data}>
        {(all) => {
          const rows = all.filter(({ name, kind }) => matches(query.get('q') ?? '', name, kind));
          return (
            <>
              <div class="filters controls">
                <Search query={query} />
                <span class="meta">{counted(rows.length, 'dataset')}</span>
              </div>
              <Table
                label="Datasets"
                columns={COLUMNS}
                rows={rows}
                empty="No dataset fits."
                fold={{ after: 200, query }}
              />
            </>
          );
        }}
      </Loaded>
    </>
  );
}
