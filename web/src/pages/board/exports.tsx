import { type Ranking, TEXT_EXPORTS, viewQuery } from '@solverbench/analysis/views';
import { isCopy } from '../../api/client.ts';
import { download, Select } from '../../components/controls.tsx';
import { Code, Section } from '../../components/layout.tsx';
import { link, setQuery, siteAddress } from '../../route.ts';
import { isPinned } from './use-ranking.ts';

const NAMES = { csv: 'CSV', cells: 'All cells', json: 'JSON', latex: 'LaTeX', bibtex: 'BibTeX' } as const;

/** A path on the reader's own disk is of no use in a citation. */
const publicAddress = () => (location.protocol === 'file:' ? undefined : siteAddress());

export function Downloads({ ranking }: { ranking: Ranking }) {
  return (Object.keys(NAMES) as (keyof typeof NAMES)[]).map((format) => {
    const { ending, type, write } = TEXT_EXPORTS[format];
    const save = () => download(ranking.board.id + ending, type, write(ranking, publicAddress()));
    return (
      <button key={format} type="button" class="small" onClick={save}>
        {NAMES[format]}
      </button>
    );
  });
}

function Badge({ ranking, query }: { ranking: Ranking; query: URLSearchParams }) {
  const { board, rows } = ranking;
  const { entry } = rows.find((row) => row.entry === query.get('badge')) ?? rows[0];
  const view = new URLSearchParams(viewQuery(ranking));
  const image = `${location.origin}/api/v1/boards/${board.id}/badge.svg?${new URLSearchParams([...view, ['entry', entry]])}`;
  const page = siteAddress() + link(['boards', board.id], {}, view);
  const choose = (
    <Select
      label="Entry"
      choices={rows.map((row) => row.entry)}
      value={entry}
      onPick={(badge) => setQuery({ badge })}
    />
  );
  return (
    <Section title="Badge" hint="For a README. It follows the board as entries come and go." tools={choose}>
      <img class="badge" src={image} alt={`The rank of ${entry}`} height="20" loading="lazy" />
      <Code label="The badge in Markdown" text={`[![solverbench rank](${image})](${page})`} />
    </Section>
  );
}

export function Citation({ ranking, query }: { ranking: Ranking; query: URLSearchParams }) {
  return (
    <div class="columns">
      <Section title="Cite this view" hint="It names this snapshot of the board, which never changes.">
        <Code label="The citation in BibTeX" text={TEXT_EXPORTS.bibtex.write(ranking, publicAddress())} />
      </Section>
      {!isCopy && !isPinned(query) && <Badge ranking={ranking} query={query} />}
    </div>
  );
}
