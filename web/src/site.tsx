import type { ComponentType } from 'preact';
import { useErrorBoundary, useLayoutEffect, useRef } from 'preact/hooks';
import { isCopy } from './api/client.ts';
import { useLoaded } from './api/use-loaded.ts';
import { Heading } from './components/layout.tsx';
import { Empty, Failure, Loaded } from './components/states.tsx';
import { HomePage } from './pages/home.tsx';
import { link, type Route, useRoute } from './route.ts';

type PageComponent = ComponentType<Route>;

/** By the path, with `*` for its second segment. Each page's code is fetched when it is first shown. */
const PAGES: Readonly<Record<string, () => Promise<PageComponent>>> = {
  '': async () => HomePage,
  boards: async () => HomePage,
  'boards/*': async () => (await import('./pages/board/page.tsx')).BoardPage,
  'boards/*/cell': async () => (await import('./pages/cell/page.tsx')).CellPage,
  'boards/*/compare': async () => (await import('./pages/compare.tsx')).ComparePage,
  'results/*': async () => (await import('./pages/cell/result-page.tsx')).ResultPage,
  methods: async () => (await import('./pages/methods.tsx')).MethodsPage,
  'methods/*': async () => (await import('./pages/method.tsx')).MethodPage,
  datasets: async () => (await import('./pages/datasets.tsx')).DatasetsPage,
  'datasets/*': async () => (await import('./pages/dataset.tsx')).DatasetPage,
  papers: async () => (await import('./pages/papers.tsx')).PapersPage,
  'papers/*': async () => (await import('./pages/paper.tsx')).PaperPage,
  runs: async () => (await import('./pages/runs.tsx')).RunsPage,
  'runs/*': async () => (await import('./pages/runs.tsx')).RunPage,
  regressions: async () => (await import('./pages/regressions/list.tsx')).RegressionsPage,
  'regressions/*': async () => (await import('./pages/regressions/regression.tsx')).RegressionPage,
  submit: async () => (await import('./pages/submissions/submit.tsx')).SubmitPage,
  submissions: async () => (await import('./pages/submissions/submit.tsx')).SubmitPage,
  'submissions/*': async () => (await import('./pages/submissions/submission.tsx')).SubmissionPage,
  api: async () => (await import('./pages/api.tsx')).ApiPage,
};

const SECTIONS = [
  ['boards', 'Boards'],
  ['methods', 'Methods'],
  ['datasets', 'Datasets'],
  ['papers', 'Papers'],
  ['runs', 'Runs'],
  ['regressions', 'Regressions'],
  ['submit', 'Submit'],
  ['api', 'API'],
];

function MissingPage() {
  return (
    <>
      <Heading title="No such page" />
      <Empty>
        The address leads nowhere. Start from <a href="#/">the boards</a>.
      </Empty>
    </>
  );
}

function Page(route: Route) {
  const pattern = route.path.map((segment, k) => (k === 1 ? '*' : segment)).join('/');
  const load = Object.hasOwn(PAGES, pattern) ? PAGES[pattern] : async () => MissingPage;
  const code = useLoaded(pattern, async () => ({ Content: await load() }));
  const [error] = useErrorBoundary((cause) => console.error(cause));
  // After a release the old code's files are gone, which only a reload mends.
  if (error || code.error) return <Failure error={error ?? code.error} retry={() => location.reload()} />;
  return <Loaded from={code}>{({ Content }) => <Content {...route} />}</Loaded>;
}

export function Site() {
  const route = useRoute();
  const main = useRef<HTMLElement>(null);
  const place = link(route.path);
  const section = route.path[0] === 'submissions' ? 'submit' : (route.path[0] ?? 'boards');
  const lastPlace = useRef(place);
  useLayoutEffect(() => {
    if (lastPlace.current === place) return;
    lastPlace.current = place;
    main.current?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, [place]);
  return (
    <>
      <header class="masthead">
        <button type="button" class="skip" onClick={() => main.current?.focus()}>
          Skip to the content
        </button>
        <a class="brand" href="#/">
          <img src="icon.svg" alt="" width="22" height="22" />
          solverbench
        </a>
        <nav aria-label="Site">
          {SECTIONS.map(([id, name]) => (
            <a key={id} href={link([id])} aria-current={section === id ? 'page' : undefined}>
              {name}
            </a>
          ))}
        </nav>
      </header>
      <main ref={main} tabIndex={-1}>
        <Page key={place} {...route} />
      </main>
      <footer>
        {isCopy && 'This is a static copy, which does not change. '}
        solverbench is free software under the MIT licence. Datasets and papers belong to their authors.
      </footer>
    </>
  );
}
