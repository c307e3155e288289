import { isBoeingVectors, readBoeingVectors } from './boeing.ts';
import { columnsOf, transpose } from './convert.ts';
import type { MatrixFile } from './data-file.ts';
import { FormatError, quote } from './format-error.ts';
import { listTar } from './tar.ts';
import { toPlainText } from './text.ts';

const MATRIX_EXTENSION = /\.(mtx|mm|rb|hb|[rcip][suhzr][ae])$/i;

const stemOf = (path: string) => path.replace(MATRIX_EXTENSION, '');

/** Reads NAME/NAME.mtx or .rb from a tar archive, with NAME_b as right-hand sides and NAME_x as solutions. */
export function readCollectionArchive(bytes: Uint8Array, readText: (text: Uint8Array) => MatrixFile): MatrixFile {
  // macOS adds a member ._NAME beside each file.
  const members = [...listTar(bytes)].filter(([path]) => MATRIX_EXTENSION.test(path) && !/(^|\/)\._/.test(path));
  const readMember = <T>(stem: string, read: (text: Uint8Array) => T): T | undefined => {
    const member = members.find(([path]) => stemOf(path) === stem);
    try {
      return member && read(toPlainText(member[1]));
    } catch (error) {
      throw error instanceof FormatError
        ? new FormatError(error.reason, error.line, quote(member?.[0] ?? stem))
        : error;
    }
  };
  const stem = chooseMatrix(members.map(([path]) => stemOf(path)));
  const file = stem === undefined ? undefined : readMember(stem, readText);
  if (!file) {
    const found =
      members
        .slice(0, 5)
        .map(([path]) => quote(path))
        .join(', ') || 'no matrix file';
    throw new FormatError(`the archive should hold one matrix, NAME/NAME.mtx or NAME/NAME.rb, but has ${found}`);
  }
  // A member of another length is not a vector of this system, whatever its name.
  const vectors = (suffix: string, length: number) =>
    readMember(stem + suffix, (text) => {
      if (isBoeingVectors(text)) return readBoeingVectors(text).filter((vector) => vector.length === length);
      const { matrix } = readText(text);
      if (matrix.rows === length) return columnsOf(matrix);
      return matrix.rows === 1 && matrix.cols === length ? columnsOf(transpose(matrix)) : undefined;
    });
  return {
    ...file,
    rightHandSides: vectors('_b', file.matrix.rows) ?? file.rightHandSides,
    solutions: vectors('_x', file.matrix.cols) ?? file.solutions,
  };
}

/** The member named after its folder, or else the only one that is not a vector. */
function chooseMatrix(stems: string[]): string | undefined {
  const distinct = [...new Set(stems)];
  const named = distinct.filter((stem) => stem.split('/').at(-1) === stem.split('/').at(-2));
  const candidates = named.length > 0 ? named : distinct.filter((stem) => !/_[bx]$/.test(stem));
  return candidates.length === 1 ? candidates[0] : undefined;
}
