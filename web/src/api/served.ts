import EngineWorker from '../worker/main.ts?worker';
import { ApiError, type Backend } from './backend.ts';

async function request(path: string, init?: RequestInit): Promise<Response> {
  const response = await fetch(`/api/v1${path}`, init).catch(() => {
    throw new ApiError('The server cannot be reached. Check your connection.', 0);
  });
  if (response.ok) return response;
  const problem = await response.json().catch(() => undefined);
  const fallback = `The server answered with the status ${response.status}. Its database may be waking up.`;
  throw new ApiError(problem?.detail ?? fallback, response.status);
}

export const backend: Backend = {
  isCopy: false,
  json: async (path, init) => (await request(path, init)).json(),
  bytes: async (path) => new Uint8Array(await (await request(path)).arrayBuffer()),
  startWorker: () => new EngineWorker(),
};
