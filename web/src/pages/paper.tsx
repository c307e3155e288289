import { CLAIM_RULE, VERDICTS } from '@solverbench/analysis/claim-rule';
import { type Chart, formatFigure } from '@solverbench/analysis/views';
import type { ClaimRow, PaperReport } from '@solverbench/platform/claims';
import { useMemo } from 'preact/hooks';
import { get } from '../api/client.ts';
import { useLoaded } from '../api/use-loaded.ts';
import { ChartFigure } from '../components/chart.tsx';
import { Chips } from '../components/controls.tsx';
import { Heading, Section } from '../components/layout.tsx';
import { Loaded, Tag } from '../components/states.tsx';
import { column, Table } from '../components/table.tsx';
import { link, type Route, setQuery, toggled } from '../route.ts';
import { formatDay } from '../words.ts';
import { byline } from './papers.tsx';

const shown = (value: ClaimRow['measured']) => (typeof value === 'number' ? formatFigure(value, 6) : (value ?? '–'));
const metricOf = ({ metric }: ClaimRow) => metric.replace(/^\w+\./, '');

function scatterOf(claims: readonly ClaimRow[]): Chart | undefined {
  const series = (['reproduced', 'differs'] as const).map((name) => ({
    name,
    points: claims.flatMap((claim) => {
      const { verdict, published: x, measured: y, label, problem } = claim;
      const isDrawn = verdict === name && typeof x === 'number' && typeof y === 'number' && x > 0 && y > 0;
      return isDrawn
        ? [{ x, y, note: `${label} on ${problem}\n${metricOf(claim)}: ${shown(x)} published, ${shown(y)} measured` }]
        : [];
    }),
  }));
  const values = series.flatMap(({ points }) => points.flatMap(({ x, y }) => [x, y]));
  if (values.length === 0) return undefined;
  const axis = (label: string) =>
    ({ label, scale: 'log', domain: [Math.min(...values) / 2, Math.max(...values) * 2] }) as const;
  return { title: 'Claims', x: axis('published'), y: axis('measured'), mark: 'dot', reference: 'diagonal', series };
}

const withAside = (text: string, aside: string, className = 'aside') => (
  <>
    {text} <span class={className}>{aside}</span>
  </>
);

const subjectOf = (claim: ClaimRow) => withAside(claim.label, metricOf(claim));

function measuredOf({ measured, spread, cells }: ClaimRow) {
  return (
    <>
      {measured !== null && cells.length > 0 ? (
        <a href={link(['results', cells[0]])}>{shown(measured)}</a>
      ) : (
        shown(measured)
      )}
      {spread && spread.min < spread.max && (
        <span class="aside extra">{`${shown(spread.min)} to ${shown(spread.max)}`}</span>
      )}
    </>
  );
}

function Claims({ claims, query }: { claims: readonly ClaimRow[]; query: URLSearchParams }) {
  const remarksOf = ({ reason, note }: ClaimRow) => [reason, note].filter((text) => text !== null);
  const remarks = [...new Set(claims.flatMap(remarksOf))];
  const verdictOf = (claim: ClaimRow) => (
    <>
      <Tag status={claim.verdict} />
      {remarksOf(claim).map((text) => (
        <sup key={text} title={text}>{` ${remarks.indexOf(text) + 1}`}</sup>
      ))}
    </>
  );
  const columns = {
    figure: [
      column('Problem', ({ problem, source }: ClaimRow) => withAside(problem, source), 'name'),
      column('Method', subjectOf),
      column<ClaimRow>('Published', ({ published }) => shown(published), 'number'),
      column('Measured', measuredOf, 'number'),
    ],
    ordering: [
      column('Problem', ({ problem, source }: ClaimRow) => withAside(problem, source, 'aside below'), 'name'),
      column<ClaimRow>('Published', ({ published }) => published, 'prose'),
      column<ClaimRow>('Measured', ({ measured }) => shown(measured), 'prose'),
    ],
  };
  return (
    <>
      {(['figure', 'ordering'] as const).map((type) => {
        const [title, rows] = [
          type === 'figure' ? 'Figures' : 'Orderings',
          claims.filter((claim) => claim.type === type),
        ];
        return (
          rows.length > 0 && (
            <Section key={type} title={title}>
              <Table
                label={title}
                columns={[...columns[type], column('Verdict', verdictOf, 'unbroken')]}
                rows={rows}
                fold={{ after: 40, query }}
              />
            </Section>
          )
        );
      })}
      {remarks.length > 0 && (
        <Section title="Notes">
          <ol class="remarks">
            {remarks.map((text) => (
              <li key={text}>{text}</li>
            ))}
          </ol>
        </Section>
      )}
    </>
  );
}

function Report({ report, query }: { report: PaperReport; query: URLSearchParams }) {
  const { id, title, doi, summary, verdicts, claims, run, publishedAt, size } = report;
  const chosen = query.getAll('verdict');
  const chart = useMemo(() => scatterOf(claims), [claims]);
  const listed = VERDICTS.filter((verdict) => chosen.length === 0 || chosen.includes(verdict));
  const wasRun = ({ measured }: ClaimRow) => Number(measured !== null);
  return (
    <>
      <Heading title={title} trail={[['Papers', '#/papers']]}>
        <p class="meta">
          {byline(report)} {doi && <a href={`https://doi.org/${doi}`}>doi:{doi}</a>}
        </p>
        <p class="lede">{summary}</p>
        {run && publishedAt && (
          <p class="meta">
            <a href={link(['runs', run])}>Rerun on {formatDay(publishedAt)}</a> by{' '}
            <code>{`solverbench reproduce ${id} --size ${size}`}</code>
          </p>
        )}
      </Heading>
      {chart && (
        <Section
          title="Published against measured"
          hint="One dot for each figure. On the diagonal, we measure what the paper says."
        >
          <ChartFigure chart={chart} name={id} />
        </Section>
      )}
      <div class="filters">
        <Chips
          label="Verdict"
          choices={VERDICTS.map((value) => ({ value, count: verdicts[value] }))}
          chosen={chosen}
          onPick={(value) => setQuery({ verdict: toggled(chosen, value) })}
        />
      </div>
      <Claims
        claims={claims.filter(({ verdict }) => listed.includes(verdict)).sort((a, b) => wasRun(b) - wasRun(a))}
        query={query}
      />
      <p class="note">{CLAIM_RULE}</p>
    </>
  );
}

export function PaperPage({ path: [, id], query }: Route) {
  const report = useLoaded(id, () => get<PaperReport>(`/papers/${encodeURIComponent(id)}`));
  return <Loaded from={report}>{(value) => <Report report={value} query={query} />}</Loaded>;
}
