import type { BoardSummary } from '@solverbench/analysis';
import type { MethodInfo } from '@solverbench/kernel';
import { list, listBoards } from '../api/client.ts';
import { useLoaded } from '../api/use-loaded.ts';
import { Search, Select } from '../components/controls.tsx';
import { Heading } from '../components/layout.tsx';
import { Loaded } from '../components/states.tsx';
import { column, Table } from '../components/table.tsx';
import { link, type Route, setQuery } from '../route.ts';
import { counted, matches } from '../words.ts';

function MethodList({
  methods,
  boards,
  query,
}: {
  methods: MethodInfo[];
  boards: BoardSummary[];
  query: URLSearchParams;
}) {
  const [family, problemClass] = [query.get('family') ?? '', query.get('class') ?? ''];
  const choices = (values: string[]) => [{ value: '', text: 'any' }, ...[...new Set(values)].sort()];
  const shown = methods
    .filter((each) => (!family || each.family === family) && (!problemClass || each.classes.includes(problemClass)))
    .filter(({ id, title, description }) => matches(query.get('q') ?? '', id, title, description));
  const boardCount = ({ id }: MethodInfo) => boards.filter((board) => board.methods.includes(id)).length || '–';
  const leaders = boards.flatMap((board) => board.leaders.filter(({ rank }) => rank === 1));
  const leadCount = ({ id }: MethodInfo) => leaders.filter(({ entry }) => entry.split(':')[0] === id).length || '–';
  const name = ({ id, title }: MethodInfo) => (
    <>
      <a class="entry" href={link(['methods', id])}>
        {id}
      </a>
      <span class="aside">{title}</span>
    </>
  );
  const columns = [
    column('Method', name, 'name'),
    column<MethodInfo>('Family', (method) => method.family, 'extra'),
    column<MethodInfo>('Solves', ({ classes }) => classes.join(', '), 'extra muted'),
    column('Boards', boardCount, 'number'),
    column('Leads', leadCount, 'number'),
  ];
  return (
    <>
      <div class="filters controls">
        <Search query={query} />
        <Select
          label="Family"
          choices={choices(methods.map((each) => each.family))}
          value={family}
          onPick={(value) => setQuery({ family: value || null })}
        />
        <Select
          label="Solves"
          choices={choices(methods.flatMap(({ classes }) => classes))}
          value={problemClass}
          onPick={(value) => setQuery({ class: value || null })}
        />
        <span class="meta">{counted(shown.length, 'method')}</span>
      </div>
      <Table label="Methods" columns={columns} rows={shown} empty="No method fits." />
    </>
  );
}

export function MethodsPage({ query }: Route) {
  const data = useLoaded('methods', () => Promise.all([list<MethodInfo>('/methods'), listBoards()]));
  return (
    <>
      <Heading title="Methods">
        <p class="lede">
          Each is one source file on one kernel library, so a ranking compares the methods and not their authors' code.
        </p>
      </Heading>
      <Loaded from={data}>
        {([methods, boards]) => <MethodList methods={methods} boards={boards} query={query} />}
      </Loaded>
    </>
  );
}
