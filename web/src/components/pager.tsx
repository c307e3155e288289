import { setQuery } from '../route.ts';

const PAGE_SIZE = 50;

/** The API's path for the page of a list that the URL asks for. */
export function pagePath(path: string, query: URLSearchParams, more: Record<string, string> = {}): string {
  const after = query.get('after');
  return `${path}?${new URLSearchParams({ limit: `${PAGE_SIZE}`, ...more, ...(after && { after }) })}`;
}

export function Pager({ next, query }: { next: string | null; query: URLSearchParams }) {
  return (
    <div class="controls">
      {query.has('after') && (
        <button type="button" class="more" onClick={() => setQuery({ after: null })}>
          First page
        </button>
      )}
      {next !== null && (
        <button type="button" class="more" onClick={() => setQuery({ after: next })}>
          Next page
        </button>
      )}
    </div>
  );
}
