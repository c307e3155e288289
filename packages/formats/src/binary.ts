import {
  arraysOf,
  checkEntries,
  checkHeader,
  damaged,
  type MatrixShape,
  pack,
  shapeOf,
  Unpacker,
} from './binary-container.ts';
import { CODECS } from './binary-kinds.ts';
import { bytesOf } from './bytes.ts';
import type { DataFile } from './data-file.ts';
import { FormatError } from './format-error.ts';

function codecOf({ kind }: DataFile) {
  const codec = CODECS.get(kind);
  if (!codec) throw new FormatError(`${kind} data has no binary form`);
  return codec;
}

/** The binary form that loads without parsing. Equal files give equal bytes. */
export function encodeDataFile(file: DataFile): Uint8Array {
  const codec = codecOf(file);
  const { kind, format, matrix } = file;
  const misfit = codec.findMisfit(file);
  if (misfit) throw new FormatError(`cannot encode the ${matrix.rows} x ${matrix.cols} matrix: ${misfit}`);
  const header = { kind, format, ...codec.header(file), ...shapeOf(matrix) };
  return pack(header, [...arraysOf(matrix), ...codec.arrays(file)]);
}

/**
 * Loads the binary form as views into `bytes`, which is copied only if it does not start at a multiple of 8.
 * It checks the header and the sizes, not each entry: use `readDataFile` for a file from elsewhere.
 */
export function decodeDataFile(bytes: Uint8Array): DataFile {
  const arrays = new Unpacker(bytes);
  const header = arrays.header as MatrixShape & Pick<DataFile, 'kind' | 'format'>;
  const { kind, format } = header;
  const codec = CODECS.get(kind);
  if (!codec) throw new FormatError('the binary data file is damaged, or of a newer kind of data');
  checkHeader(typeof format === 'string');
  const matrix = arrays.matrix(header);
  const file = { kind, matrix, format, ...codec.decode(header, arrays, matrix) } as DataFile;
  arrays.finish();
  const misfit = codec.findMisfit(file);
  if (misfit) throw damaged(misfit);
  return file;
}

/** `decodeDataFile`, and then every rule of its kind on every entry. */
export function readBinaryForm(bytes: Uint8Array): DataFile {
  const file = decodeDataFile(bytes);
  checkEntries(file.matrix);
  codecOf(file).check(file);
  return file;
}

/** Chunks to hash in order. They cover the numbers that make the problem, and not titles, names or the source format. */
export function contentBytes(file: DataFile): Uint8Array[] {
  const { words, arrays } = codecOf(file).content(file);
  const shape = [file.kind, ...Object.values(shapeOf(file.matrix)), ...words];
  return [new TextEncoder().encode(`${shape.join(' ')}\n`), ...[...arraysOf(file.matrix), ...arrays].map(bytesOf)];
}
