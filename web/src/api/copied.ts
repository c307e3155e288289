import { COPY_CALLBACK, copyFileOf } from '@solverbench/platform/site';
import EngineWorker from '../worker/main.ts?worker&inline';
import { ApiError, type Backend } from './backend.ts';

const answers = new Map<string, unknown>();
Object.assign(globalThis, { [COPY_CALLBACK]: (path: string, value: unknown) => answers.set(path, value) });

/** A copy has each list whole, so a query is ignored. */
function json(pathAndQuery: string): Promise<unknown> {
  const [path] = pathAndQuery.split('?');
  return new Promise((resolve, reject) => {
    const script = Object.assign(document.createElement('script'), { src: copyFileOf(path) });
    const settle = () => {
      script.remove();
      if (answers.has(path)) resolve(answers.get(path));
      else reject(new ApiError('This is not part of this copy of the site.', 404));
    };
    for (const event of ['load', 'error']) script.addEventListener(event, settle);
    document.head.append(script);
  });
}

export const backend: Backend = {
  isCopy: true,
  json,
  bytes: async (path) => Uint8Array.from(atob(`${await json(path)}`), (letter) => letter.charCodeAt(0)),
  startWorker: () => new EngineWorker(),
};
