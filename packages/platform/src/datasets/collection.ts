import { InputError, LIMITS } from '@solverbench/formats';
import { didYouMean } from '../near-names.ts';
import { type CatalogEntry, catalog, findInCatalog, fullName, isCalled, type Shape } from './catalog.ts';
import { type DownloadOptions, download } from './download.ts';

export const COLLECTION_URL = 'https://sparse.tamu.edu';

export type Listed = Pick<CatalogEntry, 'group' | 'name' | 'downloads'> & Shape;

/** ssstats.csv: a count, a date, then "group,name,rows,cols,nonzeros,is real,..." for each matrix. */
function readIndex(bytes: Uint8Array): (Listed & { nonzeros: number; isReal: boolean })[] {
  const lines = new TextDecoder().decode(bytes).matchAll(/^([\w.+-]+),([\w.+-]+),(\d+),(\d+),(\d+),([01]),/gm);
  return Array.from(lines, ([, group, name, ...fields]) => {
    const [rows, cols, nonzeros, isReal] = fields.map(Number);
    return { group, name, rows, cols, nonzeros, isReal: isReal === 1 };
  });
}

/** What the SuiteSparse Matrix Collection says of a matrix. Its index is read only if the catalog lacks the name. */
export async function findInCollection(baseUrl: string, name: string, options?: DownloadOptions): Promise<Listed> {
  const known = findInCatalog(name);
  if (known) return known;
  const siblings = catalog().filter(
    ({ group, downloads }) => downloads && name.toLowerCase().startsWith(`${group.toLowerCase()}/`),
  );
  if (siblings.length > 0) {
    throw new InputError(
      `The catalog has no "${name}", and of ${siblings[0].group} only its entries can be fetched.` +
        `${didYouMean(name, siblings.map(fullName))} Download any other yourself, then use "solverbench datasets add".`,
    );
  }
  const url = `${baseUrl}/files/ssstats.csv`;
  const index = readIndex(await download(url, { ...options, maxBytes: 2 ** 24 }));
  if (index.length === 0) throw new Error(`${url} is not the collection's index.`);
  const matches = index.filter((entry) => isCalled(entry, name));
  const [match] = matches;
  if (!match) throw new InputError(`The collection has no matrix "${name}".${didYouMean(name, index.map(fullName))}`);
  if (matches.length > 1) throw new InputError(`"${name}" may mean ${matches.map(fullName).join(' or ')}.`);
  if (!match.isReal) throw new InputError(`${fullName(match)} is complex, and only real matrices are supported.`);
  if (match.nonzeros > LIMITS.entries) {
    throw new InputError(`${fullName(match)} has ${match.nonzeros} nonzeros, and the limit is ${LIMITS.entries}.`);
  }
  return match;
}
