import { decodeText, hasSignature } from './bytes.ts';
import { FormatError } from './format-error.ts';

const DOS_END_OF_FILE = 26;
const UNPACK = 'unpack it first, or use gzip or tar.gz';
const CONVERT = 'save the data as Matrix Market';

/** Files that people pass by mistake: signature, name and remedy. */
const OTHER_FILES = [
  ['PK\x03\x04', 'a zip archive', UNPACK],
  ['PK\x05\x06', 'a zip archive', UNPACK],
  ['\xfd7zXZ\0', 'an xz file', UNPACK],
  ['BZh', 'a bzip2 file', UNPACK],
  ['\x28\xb5\x2f\xfd', 'a zstd file', UNPACK],
  ['7z\xbc\xaf', 'a 7z archive', UNPACK],
  ['\x1f\x9d', 'a compress (.Z) file', UNPACK],
  ['\x1f\x8b', 'a gzip file inside another container', 'unpack it first'],
  ['MATLAB 5.0 MAT', 'a MATLAB .mat file', CONVERT],
  ['MATLAB 7.3 MAT', 'a MATLAB .mat file', CONVERT],
  ['\x89HDF', 'an HDF5 file', CONVERT],
  ['\x93NUMPY', 'a NumPy .npy file', CONVERT],
  ['\xff\xfe\0\0', 'UTF-32 text', 'save it as UTF-8'],
  ['\0\0\xfe\xff', 'UTF-32 text', 'save it as UTF-8'],
  ['version https://git-lfs', 'a Git LFS pointer', 'run git lfs pull'],
];

/** Text with ASCII as single bytes, without a byte-order mark or a DOS end mark. Other files are refused by name. */
export function toPlainText(bytes: Uint8Array): Uint8Array {
  for (const [signature, name, remedy] of OTHER_FILES) {
    if (hasSignature(bytes, signature)) throw new FormatError(`this is ${name}, which is not supported: ${remedy}`);
  }
  const encoding = findUtf16(bytes);
  let text = encoding ? fromUtf16(bytes, encoding) : bytes;
  while (hasSignature(text, '\xef\xbb\xbf')) text = text.subarray(3);
  if (text.at(-1) === DOS_END_OF_FILE) text = text.subarray(0, -1);
  if (text.every((byte) => byte <= 32)) throw new FormatError('the file is empty');
  if (/^\s*<(!doctype|html|head|body|\?xml)/i.test(decodeText(text.subarray(0, 1024)))) {
    throw new FormatError('this is an HTML or XML page, not data: a download may have saved an error page');
  }
  return text;
}

/** Without a byte-order mark, UTF-16 shows in the zero half of each ASCII character. */
function findUtf16(bytes: Uint8Array): string | undefined {
  const zerosAt = (p: number) => bytes[p] === 0 && bytes[p + 2] === 0 && bytes[1 - p] > 0 && bytes[3 - p] > 0;
  if (hasSignature(bytes, '\xff\xfe') || zerosAt(1)) return 'utf-16le';
  if (hasSignature(bytes, '\xfe\xff') || zerosAt(0)) return 'utf-16be';
}

function fromUtf16(bytes: Uint8Array, encoding: string): Uint8Array {
  try {
    return new TextEncoder().encode(new TextDecoder(encoding, { fatal: true }).decode(bytes));
  } catch {
    throw new FormatError('the UTF-16 text is damaged, cut short or too long: save it as UTF-8');
  }
}
