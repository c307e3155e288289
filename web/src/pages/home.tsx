import type { BoardSummary, Specialist } from '@solverbench/analysis';
import { useEffect } from 'preact/hooks';
import { type ClassInfo, listBoards, listClasses } from '../api/client.ts';
import { useLoaded } from '../api/use-loaded.ts';
import { Section } from '../components/layout.tsx';
import { ScoreBar } from '../components/score-bar.tsx';
import { Empty, Loaded, Tag } from '../components/states.tsx';
import { link } from '../route.ts';
import { counted, firstSentence, formatDay, kindMeaning, kindName, withSymbols } from '../words.ts';

const PRINCIPLES = [
  ['Checked', 'A method never grades itself. A judge recomputes the residual of every answer.'],
  ['Counted', 'Cost is the number of instructions executed. It is exact, and the same on every machine.'],
  ['Repeatable', 'Open any result and rerun it in your browser. It comes out the same, bit for bit.'],
];

const RECENT_CHANGES = 8;
/** One dataset is too few to advise on a kind of matrix. */
const FEWEST_DATASETS = 2;

/** The kinds of matrix on which another entry beats the leader. */
function Exceptions({ board }: { board: BoardSummary }) {
  const { specialists, leaders } = board;
  const others = specialists.filter(({ entry, datasets }) => entry !== leaders[0].entry && datasets >= FEWEST_DATASETS);
  if (specialists.length > 0 && specialists.every(({ entry }) => entry === leaders[0].entry)) {
    return <p class="exceptions">{leaders[0].entry} leads on every shape, size and conditioning here.</p>;
  }
  if (others.length === 0) return null;
  const kind = ({ facet, value }: Specialist, k: number) => (
    <>
      {k > 0 && ' or '}
      <a href={link(['boards', board.id], { [facet]: value })} title={kindMeaning(facet, value)}>
        {kindName(facet, value)}
      </a>
    </>
  );
  return (
    <ul class="exceptions">
      {[...new Set(others.map(({ entry }) => entry))].map((entry) => (
        <li key={entry}>
          If your matrix is {others.filter((each) => each.entry === entry).map(kind)}: <b class="entry">{entry}</b>
        </li>
      ))}
    </ul>
  );
}

function BoardCard({ board }: { board: BoardSummary }) {
  const { id, title, counts, leaders } = board;
  return (
    <article class="card">
      <h3>
        <a href={link(['boards', id])}>{title}</a>
      </h3>
      <p class="meta">
        {counted(counts.entries, 'entry', 'entries')} on {counted(counts.datasets, 'dataset')}
      </p>
      <ol class="podium">
        {leaders.map(({ entry, rank, score, solved, cells, wrong }) => (
          <li key={entry} class={rank === 1 ? 'first' : undefined}>
            <span class="muted">{rank}</span>
            <span>
              <span class="entry">{entry}</span>
              {solved < cells && <small>{` solves ${solved} of ${cells}`}</small>}
              {wrong > 0 && <Tag status="wrong">{wrong} wrong</Tag>}
            </span>
            <ScoreBar score={score} />
          </li>
        ))}
      </ol>
      {leaders.length > 0 ? <Exceptions board={board} /> : <p class="exceptions">No entry is ranked yet.</p>}
    </article>
  );
}

function changeOf({ previous, leaders, counts }: BoardSummary): string {
  const leader = leaders[0]?.entry;
  if (!previous) return leader ? `is new, and ${leader} leads.` : 'is new.';
  const growth = (what: 'entries' | 'datasets', one: string) => {
    const more = counts[what] - previous.counts[what];
    return more === 0 ? [] : [`${more > 0 ? 'gained' : 'lost'} ${counted(Math.abs(more), one, what)}`];
  };
  const change = [...growth('entries', 'entry'), ...growth('datasets', 'dataset')].join(' and ') || 'was run again';
  if (!leader) return `${change}.`;
  if (leader === previous.leader) return `${change}; ${leader} still leads.`;
  return `${change}; ${leader} takes the lead${previous.leader ? ` from ${previous.leader}` : ''}.`;
}

function Boards({ boards, classes }: { boards: BoardSummary[]; classes: ClassInfo[] }) {
  if (boards.length === 0) {
    return (
      <Empty>
        No board has been published yet. <code>solverbench run starter</code> makes the first.
      </Empty>
    );
  }
  const boardsOf = (id: string) => boards.filter((board) => board.class === id);
  const ids = [...new Set(boards.map((board) => board.class))].sort((a, b) => boardsOf(b).length - boardsOf(a).length);
  const recent = boards.toSorted((a, b) => b.publishedAt.localeCompare(a.publishedAt)).slice(0, RECENT_CHANGES);
  return (
    <>
      {ids.map((id) => {
        const { title = id, description } = classes.find((each) => each.id === id) ?? {};
        return (
          <section key={id} class="problem-class">
            <div>
              <h2>{title}</h2>
              <p class="hint">{description && withSymbols(firstSentence(description))}</p>
            </div>
            <div class="cards">
              {boardsOf(id).map((board) => (
                <BoardCard key={board.id} board={board} />
              ))}
            </div>
          </section>
        );
      })}
      <Section title="Recent changes">
        <ul class="changes">
          {recent.map((board) => (
            <li key={board.id}>
              <time dateTime={board.publishedAt}>{formatDay(board.publishedAt)}</time>
              <span>
                <a href={link(['boards', board.id])}>{board.title}</a> {changeOf(board)}
              </span>
            </li>
          ))}
        </ul>
      </Section>
    </>
  );
}

export function HomePage() {
  const data = useLoaded('home', () => Promise.all([listBoards(), listClasses()]));
  useEffect(() => {
    document.title = 'solverbench: numerical solvers, ranked';
  }, []);
  return (
    <>
      <div class="hero">
        <div>
          <h1>Which solver should you use?</h1>
          <p class="lede">
            Numerical methods, ranked by the work they need to solve the same problems to the same accuracy. Find your
            kind of problem below. A score of 2× means twice the work of the best.
          </p>
        </div>
        <dl class="principles">
          {PRINCIPLES.map(([name, text]) => (
            <div key={name}>
              <dt>{name}</dt>
              <dd>{text}</dd>
            </div>
          ))}
        </dl>
      </div>
      <Loaded from={data}>{([boards, classes]) => <Boards boards={boards} classes={classes} />}</Loaded>
    </>
  );
}
