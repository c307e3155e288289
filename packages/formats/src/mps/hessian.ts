import { FormatError, quote } from '../format-error.ts';
import type { SparseMatrix } from '../matrix.ts';
import { EntryList } from './entry-list.ts';

function entryAt({ rowStart, columns, values }: SparseMatrix, i: number, j: number): number {
  let [low, high] = [rowStart[i], rowStart[i + 1]];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (columns[middle] === j) return values[middle];
    if (columns[middle] < j) low = middle + 1;
    else high = middle;
  }
  return 0;
}

/**
 * QUADOBJ lists each pair of variables once, and QMATRIX lists both triangles. Solvers disagree on QSECTION, so it may do
 * either, as long as it does so throughout.
 */
export function buildHessian(listed: EntryList, section: string, names: readonly string[]): SparseMatrix {
  const n = names.length;
  const { rows, cols, values, lines } = listed;
  const refuse = (k: number, reason: string) =>
    new FormatError(`the entry for ${quote(names[rows[k]])} and ${quote(names[cols[k]])} ${reason}`, lines[k]);
  const repeat = listed.findRepeat(n, n);
  if (repeat >= 0) throw refuse(repeat, 'is given twice');

  const mirrored = new EntryList();
  for (const [k, value] of values.entries()) {
    mirrored.add(rows[k], cols[k], value, lines[k]);
    if (rows[k] !== cols[k]) mirrored.add(cols[k], rows[k], value, lines[k]);
  }
  const clash = mirrored.findRepeat(n, n);
  if (clash < 0 && section !== 'QMATRIX') return mirrored.toMatrix(n, n);
  if (section === 'QUADOBJ') {
    const reason = 'is given in both triangles, but QUADOBJ lists one: use QMATRIX for both';
    throw refuse(lines.indexOf(mirrored.lines[clash]), reason);
  }
  const H = listed.toMatrix(n, n);
  const unmatched = values.findIndex((value, k) => entryAt(H, cols[k], rows[k]) !== value);
  if (unmatched < 0) return H;
  throw refuse(unmatched, `has no equal entry in the other triangle, which ${section} needs: use QUADOBJ for one`);
}
