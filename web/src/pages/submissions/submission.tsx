import type { Standing } from '@solverbench/analysis';
import type { Submission } from '@solverbench/platform';
import { backend } from '#backend';
import { getFresh, isCopy } from '../../api/client.ts';
import { useLoaded } from '../../api/use-loaded.ts';
import { send } from '../../api/write.ts';
import { download } from '../../components/controls.tsx';
import { TokenForm } from '../../components/form.tsx';
import { Code, Facts, Heading, Section } from '../../components/layout.tsx';
import { ScoreBar } from '../../components/score-bar.tsx';
import { Loaded, Tag } from '../../components/states.tsx';
import { column, Table } from '../../components/table.tsx';
import { link, type Route } from '../../route.ts';
import { formatMoment } from '../../words.ts';
import { Progress } from '../runs.tsx';

const POLL_MILLISECONDS = 700;
const STAGES: readonly Submission['stage'][] = [
  'received',
  'compiled',
  'validated',
  'conformance',
  'cells',
  'audit',
  'published',
];

function Stages({ stage, status }: Submission) {
  const reached = STAGES.indexOf(stage);
  const stateOf = (k: number) => {
    if (k !== reached) return k < reached ? 'done' : 'ahead';
    return status === 'running' ? 'running' : stage === 'published' ? 'done' : 'stopped';
  };
  return (
    <ol class="stages" aria-label="Stages">
      {STAGES.map((name, k) => (
        <li key={name} class={stateOf(k)} aria-current={k === reached ? 'step' : undefined}>
          {name}
        </li>
      ))}
    </ol>
  );
}

function Ranks({ standings, ranked, board, entries }: Submission) {
  const rankOf = ({ entry, rank }: Standing) =>
    rank === null ? (entries.find(({ name }) => name === entry)?.flag ?? 'unranked') : `${rank} of ${ranked}`;
  const columns = [
    column<Standing>(
      'Entry',
      ({ entry }) => <a href={link(['boards', board, 'compare'], { a: entry })}>{entry}</a>,
      'name',
    ),
    column('Rank', rankOf),
    column<Standing>('Score', ({ score }) => <ScoreBar score={score} />, 'score-column'),
    column<Standing>('Solved', ({ solved, cells }) => `${solved}/${cells}`, 'number'),
  ];
  return (
    <Section title="On the board" tools={<a href={link(['boards', board])}>See the whole board</a>}>
      <Table label="Ranks" columns={columns} rows={standings} />
    </Section>
  );
}

function Source({ id, name }: Submission) {
  const source = useLoaded(id, async () => new TextDecoder().decode(await backend.bytes(`/submissions/${id}/source`)));
  const save = (
    <button type="button" class="small" onClick={() => download(`${name}.ts`, 'text/plain', source.value ?? '')}>
      Save
    </button>
  );
  return (
    <Section title="Source" tools={source.value && save}>
      <Loaded from={source}>{(text) => <Code label="The source" text={text} wraps={false} />}</Loaded>
    </Section>
  );
}

function SubmissionView({ submission, reload }: { submission: Submission; reload: () => void }) {
  const { id, name, kind, status, reason, progress, log, standings, board, author, licence, citation, digest } =
    submission;
  const withdraw = (token: string) => send('DELETE', `/submissions/${id}`, token).then(reload);
  return (
    <>
      <Heading title={name} trail={[['Submissions', '#/submit']]}>
        <p role="status">
          <Tag status={status} />{' '}
          {progress && <Progress run={{ cells: progress.total, open: progress.total - progress.done }} />}
        </p>
      </Heading>
      <Stages {...submission} />
      {reason && <pre class={status === 'refused' ? 'notice bad' : 'notice'}>{reason}</pre>}
      {standings.length > 0 && <Ranks {...submission} />}
      <Section title="Log">
        <div class="log" role="log" aria-label="Log">
          {log.map(({ stage, time, text }, k) => (
            <p key={k}>
              <time dateTime={time}>{new Date(time).toLocaleTimeString('en-GB')}</time>
              <b>{stage}</b>
              <span>{text}</span>
            </p>
          ))}
        </div>
      </Section>
      <Section title="Credit">
        <Facts
          facts={[
            ['Author', author],
            ['Licence', licence],
            ['Citation', citation],
            ['Sent', `${formatMoment(submission.createdAt)}, to the board ${board}`],
            [
              kind === 'source' ? "Source's digest" : "Module's digest",
              <span key="digest" class="digest">
                {digest}
              </span>,
            ],
            [
              'Module',
              kind === 'module' && status === 'published' && !isCopy && (
                <a href={`/api/v1/modules/${digest}`} download={`${name}.wasm`}>
                  {name}.wasm
                </a>
              ),
            ],
          ]}
        />
      </Section>
      {kind === 'source' && status === 'published' && <Source {...submission} />}
      {!isCopy && (status === 'published' || status === 'running') && (
        <details class="operation">
          <summary>Withdraw it from the board</summary>
          <TokenForm action="Withdraw" tokenHelp="The one that sent it, or an admin's." onSend={withdraw} />
        </details>
      )}
    </>
  );
}

export function SubmissionPage({ path: [, id] }: Route) {
  const state = useLoaded(id, () => getFresh<Submission>(`/submissions/${encodeURIComponent(id)}`), {
    againAfter: ({ finishedAt }) => !isCopy && !finishedAt && POLL_MILLISECONDS,
  });
  return (
    <Loaded from={state}>{(submission) => <SubmissionView submission={submission} reload={state.retry} />}</Loaded>
  );
}
