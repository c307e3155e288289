import { InputError, readDataFile } from '@solverbench/formats';
import { newId, readDocument, writeDocument } from '../documents.ts';
import { reasonOf } from '../errors.ts';
import { fetchMessage } from '../messages.ts';
import { objectKeys } from '../object-keys.ts';
import type { ObjectStore, Platform } from '../ports.ts';
import { findMismatch, fullName } from './catalog.ts';
import { COLLECTION_URL, findInCollection } from './collection.ts';
import { type DownloadOptions, download } from './download.ts';
import { addDataset, findStored, type StoredDataset } from './names.ts';
import { profileOf } from './profile.ts';

/** Fetching needs the internet and no database. */
export interface FetchContext {
  readonly objects: ObjectStore;
  /** Default: https://sparse.tamu.edu. */
  readonly collectionUrl?: string;
  readonly download?: Omit<DownloadOptions, 'onProgress'>;
}

export interface FetchJob {
  readonly id: string;
  readonly name: string;
  /** `refused`: the name or the file is at fault. `failed`: the network or the platform is. */
  readonly status: 'queued' | 'running' | 'finished' | 'refused' | 'failed';
  /** In bytes. */
  readonly received: number;
  readonly total: number | null;
  readonly reason: string | null;
  readonly dataset: StoredDataset | null;
}

const PROGRESS_MILLISECONDS = 300;
const UNSTARTED = { status: 'queued', received: 0, total: null, reason: null, dataset: null } as const;

export const readFetchJob = (objects: ObjectStore, id: string): Promise<FetchJob | undefined> =>
  readDocument(objects, objectKeys.fetch(id));

export async function requestFetch(platform: Omit<Platform, 'db'>, name: string): Promise<FetchJob> {
  const job = { id: newId(platform.clock.now()), name, ...UNSTARTED };
  await writeDocument(platform.objects, objectKeys.fetch(job.id), job);
  await platform.queues.fetches.send([{ version: 1, type: 'fetch', id: job.id, name }]);
  return job;
}

async function fetchMatrix(context: FetchContext, name: string, onProgress: DownloadOptions['onProgress']) {
  const baseUrl = (context.collectionUrl || COLLECTION_URL).replace(/\/+$/, '');
  const listed = await findInCollection(baseUrl, name, context.download);
  const url = `${baseUrl}/MM/${fullName(listed)}.tar.gz`;
  const file = readDataFile(await download(url, { ...context.download, onProgress }));
  const mismatch = findMismatch(profileOf(file).figures, listed);
  if (mismatch) throw new InputError(`${url} is not ${fullName(listed)}: ${mismatch}.`);
  return addDataset(context.objects, file, { name: fullName(listed) });
}

/** Downloads a matrix into the store unless it is there. Progress and the outcome go into the job's record. */
export async function fetchDataset(context: FetchContext, message: unknown): Promise<void> {
  const { id, name } = fetchMessage.parse(message);
  let job: FetchJob = { id, name, ...UNSTARTED, status: 'running' };
  let recordedAt = 0;
  const record = () => {
    recordedAt = performance.now();
    return writeDocument(context.objects, objectKeys.fetch(id), job);
  };
  const onProgress = async (received: number, total: number | null) => {
    job = { ...job, received, total };
    if (performance.now() - recordedAt > PROGRESS_MILLISECONDS) await record();
  };
  try {
    const dataset = (await findStored(context.objects, name)) ?? (await fetchMatrix(context, name, onProgress));
    job = { ...job, status: 'finished', dataset };
  } catch (error) {
    job = { ...job, status: error instanceof InputError ? 'refused' : 'failed', reason: reasonOf(error) };
  }
  await record();
}
