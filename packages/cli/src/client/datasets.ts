import { type DataFile, encodeDataFile } from '@solverbench/formats';
import type { DatasetInfo } from '@solverbench/platform';
import { findInFolder, type StoredDataset } from '@solverbench/platform/datasets';
import { dataDigest } from '@solverbench/problems';
import type { Api } from './api.ts';

export function uploadDataset(
  api: Api,
  file: DataFile,
  query: { name?: string; replace?: 'true' | 'false' } = {},
): Promise<StoredDataset> {
  return api.send('POST', `/datasets?${new URLSearchParams(query)}`, encodeDataFile(file));
}

/** Uploads data unless the server has it, and gives its digest. */
export async function provideData(api: Api, file: DataFile): Promise<string> {
  const digest = dataDigest(file);
  if (!(await api.find(`/datasets/${digest}`))) await uploadDataset(api, file);
  return digest;
}

/** A named dataset's digest, after uploading it from SOLVERBENCH_DATA if need be. Undefined if neither side has it. */
export async function provideNamedDataset(api: Api, name: string): Promise<string | undefined> {
  const known = await api.find<DatasetInfo>(`/datasets/lookup?${new URLSearchParams({ name })}`);
  if (known?.digest) return known.digest;
  const folder = process.env.SOLVERBENCH_DATA;
  const found = folder ? await findInFolder(folder, name) : undefined;
  return found && (await uploadDataset(api, found.file, { name: found.name })).digest;
}
