import { InputError, LIMITS } from '@solverbench/formats';
import { didYouMean } from '../near-names.ts';
import { type CatalogEntry, findInCatalog, fullName, isCalled, type Shape } from './catalog.ts';
import { type DownloadOptions, download } from './download.ts';

export const COLLECTION_URL = 'https://sparse.tamu.edu';

type Listed = Pick<CatalogEntry, 'group' | 'name'> & Shape;

/** ssstats.csv: a count, a date, then "group,name,rows,cols,nonzeros,is real,..." for each matrix. */
function readIndex(bytes: Uint8Array): (Listed & { isReal: boolean })[] {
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
