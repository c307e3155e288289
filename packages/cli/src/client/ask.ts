import { printJson } from '../output.ts';
import type { Api } from './api.ts';
import type { ApiOptions } from './with-api.ts';

export type AskOptions = ApiOptions & { readonly json?: boolean };

/** Makes a request, and prints its answer as JSON or through `print`. */
export async function ask<T>(
  options: AskOptions,
  request: (api: Api) => Promise<T>,
  print: (answer: T) => void,
): Promise<void> {
  const { withToken } = await import('./with-api.ts');
  (options.json ? printJson : print)(await withToken(options, request));
}

/** A path with the query's fields that are given. */
export function withQuery(path: string, query: Readonly<Record<string, string | number | undefined>>): string {
  const given = Object.entries(query).flatMap(([name, value]) => (value === undefined ? [] : [[name, `${value}`]]));
  return given.length > 0 ? `${path}?${new URLSearchParams(given)}` : path;
}
