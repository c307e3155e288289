import { backend } from '#backend';

/** The token stays in this tab's memory: it is never stored, and never part of an address. */
export const session = { token: '' };

export function send<T>(method: 'POST' | 'DELETE', path: string, token: string, body?: unknown): Promise<T> {
  session.token = token.trim();
  if (!/^[\x21-\x7e]+$/.test(session.token)) return Promise.reject(new Error('That is not a token.'));
  const headers = { authorization: `Bearer ${session.token}`, 'content-type': 'application/json' };
  return backend.json(path, { method, headers, body: JSON.stringify(body) }) as Promise<T>;
}
