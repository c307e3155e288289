/** Whether the bytes at `offset` spell `signature`, one character a byte. */
export function hasSignature(bytes: Uint8Array, signature: string, offset = 0): boolean {
  for (let k = 0; k < signature.length; k++) if (bytes[offset + k] !== signature.charCodeAt(k)) return false;
  return true;
}

export const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);

export const bytesOf = (array: ArrayBufferView) => new Uint8Array(array.buffer, array.byteOffset, array.byteLength);

/** Reads UTF-8, or Latin-1 where the bytes are not valid UTF-8. */
export function decodeText(bytes: Uint8Array): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('latin1').decode(bytes);
  }
}
