import type { ObjectStore } from '../ports.ts';
import { type CatalogEntry, catalog, findInCatalog, fullName } from './catalog.ts';
import { findStored, storedNames } from './names.ts';

/** What the catalog and the store know of a dataset, together. */
export interface DatasetInfo extends Partial<Omit<CatalogEntry, 'name'>> {
  readonly name: string;
  /** Null until the dataset is in the store. */
  readonly digest: string | null;
}

/** The names in the catalog and in the store, in lower case. */
export async function allDatasetNames(objects: ObjectStore): Promise<string[]> {
  return [...new Set([...catalog().map((entry) => fullName(entry).toLowerCase()), ...(await storedNames(objects))])];
}

export async function describeDataset(objects: ObjectStore, name: string): Promise<DatasetInfo | undefined> {
  const known = findInCatalog(name);
  const stored = await findStored(objects, name);
  if (stored) return { ...known, ...stored.figures, name: stored.name, digest: stored.digest };
  return known && { ...known, name: fullName(known), digest: null };
}
