import { CLAIM_RULE, VERDICTS } from '@solverbench/analysis/claim-rule';
import type { PaperReport } from '@solverbench/platform/claims';
import { list } from '../api/client.ts';
import { useLoaded } from '../api/use-loaded.ts';
import { Heading } from '../components/layout.tsx';
import { Loaded, Tag } from '../components/states.tsx';
import { column, Table } from '../components/table.tsx';
import { link } from '../route.ts';
import { capitalized } from '../words.ts';

type Paper = Omit<PaperReport, 'claims'>;

export const byline = ({ authors, venue, year }: Paper): string =>
  [authors.join(', '), venue, year].filter(Boolean).join(' · ');

function Shares({ verdicts }: Paper) {
  return (
    <span class="shares" aria-hidden="true">
      {VERDICTS.map((verdict) => (
        <span key={verdict} class={verdict} style={{ flexGrow: verdicts[verdict] }} />
      ))}
    </span>
  );
}

const titleOf = (paper: Paper) => (
  <>
    <a href={link(['papers', paper.id])}>{paper.title}</a>
    <span class="aside below">
      {byline(paper)} {!paper.run && <Tag status="not rerun here" />}
    </span>
  </>
);

const COLUMNS = [
  column('Paper', titleOf, 'name'),
  column<Paper>('Claims', (paper) => <Shares {...paper} />, 'extra'),
  ...VERDICTS.map((verdict, k) =>
    column<Paper>(
      capitalized(verdict.replace('-', ' ')),
      ({ verdicts, run }) => (run || verdicts[verdict] > 0 ? verdicts[verdict] : '–'),
      k < 2 ? 'number' : 'number extra muted',
    ),
  ),
];

export function PapersPage() {
  return (
    <>
      <Heading title="Papers">
        <p class="lede">The figures that papers publish, beside what their methods do when they are run again here.</p>
      </Heading>
      <Loaded from={useLoaded('papers', () => list<Paper>('/papers'))}>
        {(papers) => (
          <Table label="Papers" columns={COLUMNS} rows={papers.toSorted((a, b) => Number(!a.run) - Number(!b.run))} />
        )}
      </Loaded>
      <p class="note">{CLAIM_RULE}</p>
    </>
  );
}
