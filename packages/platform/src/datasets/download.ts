import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '@solverbench/formats';
import { reasonOf } from '../errors.ts';

export interface DownloadOptions {
  /** Default: 1 GiB. */
  readonly maxBytes?: number;
  /** How long the server may stay silent. Default: 30. */
  readonly stallSeconds?: number;
  /** The pause before the first retry, which then doubles. Default: 1. */
  readonly retrySeconds?: number;
  readonly onProgress?: (received: number, total: number | null) => Promise<void>;
}

const ATTEMPTS = 4;

async function downloadOnce(url: string, options: DownloadOptions): Promise<Uint8Array> {
  const { maxBytes = 2 ** 30, stallSeconds = 30, onProgress } = options;
  const controller = new AbortController();
  const stall = setTimeout(() => controller.abort(new Error('the server stopped answering')), 1000 * stallSeconds);
  const checkSize = (size: number) => {
    if (size > maxBytes) throw new InputError(`${url} is larger than the limit of ${maxBytes} bytes.`);
  };
  try {
    const { ok, status, headers, body } = await fetch(url, { signal: controller.signal, redirect: 'follow' });
    if (status >= 500 || status === 408 || status === 429) throw new Error(`the server answered ${status}`);
    if (!ok || !body) throw new InputError(`Cannot download ${url}: the server answered ${status}.`);
    const total = Number(headers.get('content-length')) || null;
    checkSize(total ?? 0);
    const parts: Uint8Array[] = [];
    let received = 0;
    for await (const part of body as unknown as AsyncIterable<Uint8Array>) {
      stall.refresh();
      parts.push(part);
      received += part.length;
      checkSize(received);
      await onProgress?.(received, total);
    }
    return Buffer.concat(parts);
  } finally {
    clearTimeout(stall);
    controller.abort();
  }
}

/** Follows redirects, and tries again after a broken connection or a server's error. */
export async function download(url: string, options: DownloadOptions = {}): Promise<Uint8Array> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await downloadOnce(url, options);
    } catch (error) {
      if (error instanceof InputError) throw error;
      if (attempt === ATTEMPTS) throw new Error(`Cannot download ${url} in ${ATTEMPTS} tries: ${reasonOf(error)}.`);
      await sleep(1000 * (options.retrySeconds ?? 1) * 2 ** (attempt - 1));
    }
  }
}
