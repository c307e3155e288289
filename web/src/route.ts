import { useLayoutEffect, useState } from 'preact/hooks';

/** The part of the URL after `#`, which holds the whole view. */
export interface Route {
  readonly path: readonly string[];
  readonly query: URLSearchParams;
}

/** A list repeats its name, and null or undefined leaves the name out. */
export type Query = Readonly<Record<string, string | number | readonly string[] | null | undefined>>;

function decoded(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}

function currentRoute(): Route {
  const [path, ...query] = location.hash.slice(1).split('?');
  return { path: path.split('/').filter(Boolean).map(decoded), query: new URLSearchParams(query.join('?')) };
}

export function link(path: readonly string[], changes: Query = {}, base?: URLSearchParams): string {
  const query = new URLSearchParams(base);
  for (const [name, values] of Object.entries(changes)) {
    query.delete(name);
    for (const value of [values ?? []].flat()) query.append(name, `${value}`);
  }
  return `#/${path.map(encodeURIComponent).join('/')}${query.size > 0 ? `?${query}` : ''}`;
}

/** Changes the view of this page. Typing replaces the last step of the history, and anything else adds one. */
export function setQuery(changes: Query, how: 'pushState' | 'replaceState' = 'pushState'): void {
  const { path, query } = currentRoute();
  history[how](null, '', link(path, changes, query));
  dispatchEvent(new Event('hashchange'));
}

export function useRoute(): Route {
  const [route, setRoute] = useState(currentRoute);
  useLayoutEffect(() => {
    const update = () => setRoute(currentRoute());
    addEventListener('hashchange', update);
    return () => removeEventListener('hashchange', update);
  }, []);
  return route;
}

export const toggled = (items: readonly string[], item: string): string[] =>
  items.includes(item) ? items.filter((other) => other !== item) : [...items, item];

/** The address of the first page, to which a route is added. */
export const siteAddress = (): string => location.href.split(/[?#]/)[0];
