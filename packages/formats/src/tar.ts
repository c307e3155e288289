import { decodeText, hasSignature } from './bytes.ts';
import { FormatError } from './format-error.ts';

const BLOCK = 512;

function textField(bytes: Uint8Array, start: number, length: number): string {
  const field = bytes.subarray(start, start + length);
  return decodeText(field.includes(0) ? field.subarray(0, field.indexOf(0)) : field);
}

function octalField(header: Uint8Array, start: number, length: number): number {
  const digits = textField(header, start, length).trim();
  return /^[0-7]+$/.test(digits) ? Number.parseInt(digits, 8) : Number.NaN;
}

/** The checksum counts its own field as blanks. */
function hasValidChecksum(header: Uint8Array): boolean {
  return octalField(header, 148, 8) === header.reduce((sum, byte, p) => sum + (p >= 148 && p < 156 ? 32 : byte), 0);
}

/** The oldest tar format has no signature, only the checksum. */
export const isTar = (bytes: Uint8Array) =>
  bytes.subarray(0, BLOCK).includes(0) &&
  (hasSignature(bytes, 'ustar', 257) || hasValidChecksum(bytes.subarray(0, BLOCK)));

/** The regular files of an archive by path, as views into it. Nothing is written anywhere. */
export function listTar(bytes: Uint8Array): Map<string, Uint8Array> {
  const files = new Map<string, Uint8Array>();
  let longPath: string | undefined;
  for (let offset = 0; ; ) {
    const header = bytes.subarray(offset, offset + BLOCK);
    if (header.length < BLOCK) throw new FormatError('the tar archive is cut short');
    if (header.every((byte) => byte === 0)) return files;
    const size = octalField(header, 124, 12);
    if (!hasValidChecksum(header) || Number.isNaN(size)) throw new FormatError('the tar archive has a damaged header');
    const content = bytes.subarray(offset + BLOCK, offset + BLOCK + size);
    offset += BLOCK * (1 + Math.ceil(size / BLOCK));
    const type = textField(header, 156, 1);
    if (type === 'L') longPath = textField(content, 0, 4096);
    else if (type === 'x') longPath = /^\d+ path=(.*)$/m.exec(decodeText(content.subarray(0, 65536)))?.[1];
    else {
      const prefix = hasSignature(header, 'ustar\0', 257) ? textField(header, 345, 155) : '';
      const path = longPath ?? `${prefix}/${textField(header, 0, 100)}`;
      if (type === '' || type === '0')
        files.set(
          path
            .split('/')
            .filter((part) => part !== '' && part !== '.')
            .join('/'),
          content,
        );
      longPath = undefined;
    }
  }
}
