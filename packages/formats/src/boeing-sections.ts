import { Assembler, type Mirror } from './assembler.ts';
import type { FortranFormat } from './fortran-format.ts';
import { checkRoom, readSection } from './fortran-section.ts';
import { LIMITS } from './limits.ts';
import type { SparseMatrix } from './matrix.ts';
import type { Scanner } from './scanner.ts';

/** What a header says about a matrix stored as pointers, indices and values. */
export interface Compressed {
  rows: number;
  /** Columns, or elements. */
  cols: number;
  entries: number;
  mirror: Mirror;
  pointerFormat: FortranFormat;
  indexFormat: FortranFormat;
  /** Absent for a pattern. */
  valueFormat?: FortranFormat;
}

/** Reads pointers from 1, and returns them from 0. */
function readPointers(text: Scanner, { cols, entries, pointerFormat }: Compressed): Int32Array {
  const section = { what: 'pointers', count: cols + 1, format: pointerFormat };
  checkRoom(text, section);
  const pointers = new Int32Array(cols + 1);
  readSection(text, section, (pointer, j) => {
    if (j === 0 && pointer !== 1) throw text.error(`the first pointer is ${pointer}, not 1`);
    if (!Number.isInteger(pointer)) throw text.error(`pointer ${pointer} is not a whole number`);
    if (j > 0 && pointer <= pointers[j - 1]) throw text.error(`pointer ${pointer} is less than the one before it`);
    if (j === cols ? pointer !== entries + 1 : pointer > entries + 1) {
      throw text.error(`pointer ${pointer} disagrees with the ${entries} entries that the header declares`);
    }
    pointers[j] = pointer - 1;
  });
  return pointers;
}

/** Reads indices from 1, and returns them from 0. */
function readIndices(text: Scanner, stored: Compressed, visit?: (i: number, p: number) => void): Int32Array {
  const section = { what: 'row indices', count: stored.entries, format: stored.indexFormat };
  checkRoom(text, section);
  const indices = new Int32Array(stored.entries);
  readSection(text, section, (index, p) => {
    if (index < 1 || index > stored.rows || !Number.isInteger(index)) {
      throw text.error(`row index ${index} is not a whole number from 1 to ${stored.rows}`);
    }
    indices[p] = index - 1;
    visit?.(index - 1, p);
  });
  return indices;
}

/** Reads a matrix stored by compressed columns. */
export function readAssembled(text: Scanner, stored: Compressed): SparseMatrix {
  const pointers = readPointers(text, stored);
  const assembler = new Assembler(text, stored.rows, stored.cols, stored.mirror);
  let j = 0;
  const columnOf = (p: number) => {
    while (p >= pointers[j + 1]) j++;
    return j;
  };
  const indices = readIndices(text, stored, (i, p) => assembler.reserve(i, columnOf(p)));
  assembler.allocate();
  j = 0;
  const add = (value: number, p: number) => assembler.add(indices[p], columnOf(p), value);
  if (stored.valueFormat) readSection(text, { what: 'values', count: stored.entries, format: stored.valueFormat }, add);
  else for (let p = 0; p < stored.entries; p++) add(1, p);
  return assembler.finish();
}

/** Adds up square element matrices, each stored by columns: whole, or its lower triangle. A pattern becomes all ones. */
export function readElemental(text: Scanner, stored: Compressed, valueCount: number): SparseMatrix {
  const { rows, cols: elements, mirror, valueFormat } = stored;
  const pointers = readPointers(text, stored);
  const variables = readIndices(text, stored);
  let count = 0;
  for (let e = 0; e < elements; e++) {
    const order = pointers[e + 1] - pointers[e];
    count += mirror === 0 ? order * order : (order * (order + mirror)) / 2;
  }
  text.checkLimit(mirror === 0 ? count : 2 * count, LIMITS.entries, 'entries of elemental matrices');
  if (valueFormat && count !== valueCount) {
    throw text.error(`the elemental matrices have ${count} values, but the header declares ${valueCount}`);
  }
  const values = valueFormat && readVectors(text, valueFormat, 1, count, 'elemental values')[0];
  const forEachEntry = (visit: (i: number, j: number, k: number, sign: number) => void) => {
    for (let e = 0, k = 0; e < elements; e++) {
      for (let q = pointers[e]; q < pointers[e + 1]; q++) {
        const first = mirror === 0 ? pointers[e] : mirror > 0 ? q : q + 1;
        for (let p = first; p < pointers[e + 1]; p++) {
          if (p !== q && variables[p] === variables[q]) {
            throw text.error(`elemental matrix ${e + 1} lists variable ${variables[p] + 1} twice`);
          }
          visit(variables[p], variables[q], k, 1);
          if (mirror !== 0 && p !== q) visit(variables[q], variables[p], k, mirror);
          k++;
        }
      }
    }
  };
  const assembler = new Assembler(text, rows, rows, 0);
  forEachEntry((i, j) => assembler.reserve(i, j));
  assembler.allocate();
  forEachEntry((i, j, k, sign) => assembler.add(i, j, values ? sign * values[k] : 1));
  const matrix = assembler.finish();
  if (!values) matrix.values.fill(1);
  return matrix;
}

/** Reads `count` full vectors, one after another. */
export function readVectors(
  text: Scanner,
  format: FortranFormat,
  count: number,
  length: number,
  what: string,
): Float64Array[] {
  const section = { what, count: count * length, format, vectorLength: length };
  checkRoom(text, section);
  const vectors = Array.from({ length: count }, () => new Float64Array(length));
  readSection(text, section, (value, k) => {
    vectors[Math.floor(k / length)][k % length] = value;
  });
  return vectors;
}
