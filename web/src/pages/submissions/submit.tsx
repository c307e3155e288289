import type { BoardSummary } from '@solverbench/analysis';
import type { MethodInfo } from '@solverbench/kernel';
import type { Page, Submission, SubmissionSummary } from '@solverbench/platform';
import { getFresh, isCopy, list, listBoards } from '../../api/client.ts';
import { useLoaded } from '../../api/use-loaded.ts';
import { send } from '../../api/write.ts';
import { Chips } from '../../components/controls.tsx';
import { Field, TokenForm } from '../../components/form.tsx';
import { Code, Heading, Section } from '../../components/layout.tsx';
import { Pager, pagePath } from '../../components/pager.tsx';
import { Empty, Loaded, Tag } from '../../components/states.tsx';
import { column, Table } from '../../components/table.tsx';
import { link, type Route, setQuery } from '../../route.ts';
import { formatDay } from '../../words.ts';
import { requestOf } from './request.ts';

const KINDS = [
  { value: 'file', text: 'A file of mine' },
  { value: 'parameters', text: 'A built-in method, tuned' },
];

const COLUMNS = [
  column<SubmissionSummary>('Name', ({ id, name }) => <a href={link(['submissions', id])}>{name}</a>, 'name'),
  column<SubmissionSummary>('Board', ({ board }) => board),
  column<SubmissionSummary>('Author', ({ author }) => author, 'extra'),
  column<SubmissionSummary>('Status', ({ status }) => <Tag status={status} />),
  column<SubmissionSummary>('Sent', ({ createdAt }) => formatDay(createdAt), 'number extra'),
];

async function submit(token: string, fields: FormData): Promise<void> {
  const { id } = await send<Submission>('POST', '/submissions', token, await requestOf(fields));
  location.hash = link(['submissions', id]);
}

function Pick({
  name,
  value,
  options,
}: {
  name: string;
  value: string;
  options: readonly { id: string; title: string }[];
}) {
  return (
    <select
      name={name}
      value={value}
      onChange={(event) => setQuery({ [name]: event.currentTarget.value }, 'replaceState')}
    >
      {options.map(({ id, title }) => (
        <option key={id} value={id}>
          {name === 'method' ? `${id}: ${title}` : title}
        </option>
      ))}
    </select>
  );
}

function SubmitForm({
  boards,
  methods,
  query,
}: {
  boards: BoardSummary[];
  methods: MethodInfo[];
  query: URLSearchParams;
}) {
  const kind = query.get('kind') === 'parameters' ? 'parameters' : 'file';
  const board = boards.find(({ id }) => id === (query.get('board') ?? 'starter')) ?? boards[0];
  if (!board) return <Empty>There is no board to submit to yet.</Empty>;
  const fitting = methods.filter(({ id, classes }) => classes.includes(board.class) || board.methods.includes(id));
  const method = fitting.find(({ id }) => id === query.get('method')) ?? fitting[0];
  const defaults = method?.parameters.map((each) => `${each.name}=${each.default}`).join(' ');
  const known = kind === 'parameters' && defaults ? ` The defaults are ${defaults}.` : '';
  return (
    <TokenForm
      action="Submit"
      tokenHelp="The site's operator gives you one. This page does not store it."
      onSend={submit}
    >
      <Chips isSwitch label="Send" choices={KINDS} chosen={[kind]} onPick={(value) => setQuery({ kind: value })} />
      <Field label="Board">
        <Pick name="board" value={board.id} options={boards} />
      </Field>
      {kind === 'file' ? (
        <Field label="File" help="One AssemblyScript file (.ts), or a WebAssembly module (.wasm) from any language.">
          <input name="file" type="file" accept=".ts,.wasm" required />
        </Field>
      ) : (
        <Field label="Method">
          <Pick name="method" value={method?.id} options={fitting} />
        </Field>
      )}
      <Field label="Parameters" help={`Optional. A list, as in omega=0.8,1.2, gives one entry for each value.${known}`}>
        <input name="parameters" type="text" autocapitalize="off" spellcheck={false} />
      </Field>
      <div class="field-row">
        {['Name', 'Author', 'Licence', 'Citation'].map((label) => (
          <Field key={label} label={`${label} (optional)`}>
            <input name={label.toLowerCase()} type="text" />
          </Field>
        ))}
      </div>
    </TokenForm>
  );
}

export function SubmitPage({ query }: Route) {
  const choices = useLoaded('choices', () => Promise.all([listBoards(), list<MethodInfo>('/methods')]));
  const path = pagePath('/submissions', query);
  const page = useLoaded(path, () => getFresh<Page<SubmissionSummary>>(path));
  const server = isCopy ? 'URL' : location.origin;
  const commands = [
    'solverbench new my-method.ts',
    'solverbench solve gaussian --method my-method.ts',
    `solverbench submit my-method.ts --server ${server} --token TOKEN`,
  ];
  return (
    <>
      <Heading title="Submit a method">
        <p class="lede">
          It is compiled, tried on awkward cases, run on every problem of a board, and audited on problems that it
          cannot have seen. Then it is ranked with the rest.
        </p>
      </Heading>
      <div class="columns">
        <Section title="From this page">
          {isCopy ? (
            <Empty>A static copy takes no submissions.</Empty>
          ) : (
            <Loaded from={choices}>
              {([boards, methods]) => <SubmitForm boards={boards} methods={methods} query={query} />}
            </Loaded>
          )}
        </Section>
        <Section title="From the command line" hint="The first command writes a method that works, for you to change.">
          <Code label="The commands" text={commands.join('\n')} wraps={false} />
        </Section>
      </div>
      <Section title="Submissions">
        <Loaded from={page}>
          {({ items, next }) => (
            <>
              <Table label="Submissions" columns={COLUMNS} rows={items} empty="Nothing has been submitted yet." />
              <Pager next={next} query={query} />
            </>
          )}
        </Loaded>
      </Section>
    </>
  );
}
